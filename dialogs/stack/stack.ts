// A person's open dialogs lie on a stack. The top one that waits gets their next message. A digression or a task
// goes on top, and whatever it says covers the questions beneath; when it is over, the top question is asked again.

import { lastRequest, messageAt, newBeginning } from '../engine/cursor.js';
import { endWait, interrupt, newJournal, type Journal, type Pending } from '../engine/journal.js';
import type { ReplayResult } from '../engine/replay.js';
import { loadJournal, saveJournal } from '../engine/stored-journal.js';
import { CancelledError, DialogChangedError, TimeoutError, TooManyAttemptsError } from '../errors.js';
import type { CompleteLanguage } from '../languages/language.js';
import type { Message, Reply } from '../message.js';
import type { StackHost } from './host.js';
import { hasMovedOn, isAtWork, waitOf, type Layer, type Origin, type Waiting } from './layer.js';
import { replayLayer } from './replay-layer.js';
import { surplusTasks } from './surplus.js';

const MAX_LAYERS = 64;

function noticeFor(error: unknown, { repair, notices }: CompleteLanguage): string {
  if (error instanceof CancelledError)
    return error.reason === 'cancel' ? repair.cancelled : repair.startingOver;
  if (error instanceof TooManyAttemptsError) return notices.tooManyAttempts;
  if (error instanceof DialogChangedError) return notices.unreadable;
  return error instanceof TimeoutError ? notices.timedOut : notices.error;
}

/** One person's open dialogs, during one turn. */
export class Stack {
  constructor(readonly host: StackHost) {}

  get layers(): Layer[] {
    const { layers, shared, address } = this.host;
    return layers.filter(({ user }) => shared || user === address.user);
  }

  /** The layer that this turn's message goes to: the top one whose question the person can have seen. */
  get listener(): Layer | undefined {
    const message = this.host.outbox?.message ?? '';
    return this.layers.findLast(
      ({ state }) => state.is === 'waiting' && !state.unseen && !state.earlier?.includes(message),
    );
  }

  /** The layer that a turn is in the middle of. */
  get running(): Layer | undefined {
    return this.layers.findLast(isAtWork);
  }

  say(reply: Reply, question?: string): void {
    this.cover();
    this.host.send(reply, question);
  }

  async start(origin: Origin, message?: Message): Promise<void> {
    const { host } = this;
    // Tasks are the app's doing: they always run, and never lock the person out.
    const open = this.layers.filter(({ origin }) => origin.kind !== 'task').length;
    if (origin.kind !== 'task' && open >= MAX_LAYERS) return this.say(host.language.notices.tooManyDialogs);
    const layer: Layer = { user: host.address.user, origin, journal: '', state: { is: 'running' } };
    await this.play(layer, newJournal(host.newRunId(), message));
  }

  /** Ends a sleep, or a wait whose time is up. */
  async wake(layer: Layer): Promise<void> {
    const journal = this.open(layer);
    if (!journal) return;
    endWait(journal, waitOf(layer) ? { error: new TimeoutError('Nobody answered in time.') } : 'wake');
    await this.play(layer, journal);
  }

  /** Gives a question its answer, and then has `aside`, the rest of that message, run as a digression. */
  async answer(
    layer: Layer,
    journal: Journal,
    message: Message,
    { aside, passOn }: { aside?: Message; passOn?: () => Promise<void> } = {},
  ): Promise<void> {
    const { host } = this;
    if (aside) {
      // On the stack from the start, so that it is part of every checkpoint and a crash cannot lose it.
      host.layers.push({
        user: host.address.user,
        origin: { kind: 'interruption' },
        journal: saveJournal(newJournal(host.newRunId(), aside)),
        state: { is: 'running' },
      });
    }
    endWait(journal, { message });
    await this.play(layer, journal, passOn);
    await this.resume();
  }

  /** Runs the layers that are at work, such as those of a turn that was cut off after a checkpoint. */
  async resume(): Promise<void> {
    for (let layer = this.running; layer; layer = this.running) {
      const journal = this.open(layer);
      if (journal) await this.play(layer, journal);
    }
  }

  /** Cancels dialogs without their person. They say nothing more, and their `finally` blocks run. */
  async dismiss(layers: Layer[]): Promise<void> {
    if (layers.length === 0) return;
    for (const layer of layers) {
      layer.state = { is: 'dismissed' };
      const journal = this.open(layer);
      if (!journal) continue;
      interrupt(journal, new CancelledError());
      layer.journal = saveJournal(journal);
    }
    await this.resume();
  }

  /** Ends a turn that cannot be done. With `cleanUp`, the error is thrown where its dialog stands. */
  async fail(waiting: Layer | undefined, error: unknown, { cleanUp }: { cleanUp: boolean }): Promise<void> {
    const layer = this.running ?? waiting;
    for (const other of this.layers.filter(isAtWork)) if (other !== layer) this.remove(other);
    const journal = cleanUp && layer ? this.open(layer) : undefined;
    if (layer && journal) {
      interrupt(journal, error);
      return this.play(layer, journal);
    }
    this.close(layer, { status: 'failed', error });
    this.handBack();
  }

  /** Reads a layer's journal. If it cannot, the layer is set aside and the person is told. */
  open(layer: Layer, notice = this.host.language.notices.unreadable): Journal | undefined {
    try {
      const journal = loadJournal(layer.journal);
      const { pending } = journal;
      if (!isAtWork(layer) && !pending) throw new Error('The journal lacks the wait that its layer names.');
      // The time limit began when the question went out, which only the layer was told.
      const deadline = waitOf(layer)?.deadline;
      if (pending && deadline !== undefined) Object.assign(pending, { deadline, timeoutMs: undefined });
      return journal;
    } catch (error) {
      this.host.setAside(layer, error);
      this.remove(layer);
      if (layer.state.is !== 'dismissed') this.say(notice);
      return undefined;
    }
  }

  askAgain(layer: Layer, { pending }: Journal): void {
    if (pending?.question !== undefined) this.say(pending.question, pending.id);
    const wait = waitOf(layer);
    if (wait) this.asked(layer, { ...wait, covered: undefined, heldBack: undefined });
  }

  /** Puts the layer on top and replays it. `passOn` takes over from a digression that the person has left. */
  async play(layer: Layer, journal: Journal, passOn?: () => Promise<void>): Promise<void> {
    const before = layer.state;
    const isDismissed = before.is === 'dismissed';
    if (layer.origin.kind === 'interruption') this.cover();
    this.remove(layer);
    this.host.layers.push(layer);
    if (!isDismissed) layer.state = { is: 'running' };
    const beginning = newBeginning(journal);

    let heldBack: true | undefined;
    const result = await replayLayer(this.host, layer, journal, (reply, question) => {
      if (isDismissed) return;
      // While another layer is still to run in this turn, the question waits, so that it comes last and only once.
      const isQuestion =
        question !== undefined && JSON.stringify(reply) === JSON.stringify(journal.pending?.question);
      if (isQuestion && this.layers.filter(isAtWork).length > 1) heldBack = true;
      else this.say(reply, question);
    });

    if (passOn && hasMovedOn(layer, result)) {
      this.close(layer, result);
      return passOn();
    }
    if (result.status !== 'waiting') return this.end(layer, journal, result, beginning);
    if (isDismissed || !journal.pending)
      return this.end(layer, journal, { status: 'done', value: undefined });
    await this.park(layer, journal.pending, {
      heldBack,
      isRetry: 'id' in before && before.id === journal.pending.id,
    });
  }

  private async park(
    layer: Layer,
    pending: Pending,
    { heldBack, isRetry }: { heldBack?: true; isRetry: boolean },
  ): Promise<void> {
    const { id, sleeping, deadline, timeoutMs, question } = pending;
    if (sleeping && deadline !== undefined) {
      layer.state = { is: 'sleeping', deadline };
      return this.handBack();
    }
    const { outbox } = this.host;
    const coversAnother = this.layers.some(waitOf);
    const isUnprompted = outbox && !isRetry && (layer.origin.kind === 'task' || outbox.message === undefined);
    const limit = timeoutMs === undefined ? { deadline } : { timeoutMs };
    const unseen = isUnprompted ? true : undefined;
    this.asked(layer, { is: 'waiting', id, ...limit, covered: heldBack, heldBack, unseen });
    if (question === undefined && coversAnother) {
      // It has asked nothing, so the next message is still meant for the question beneath.
      this.remove(layer);
      this.host.layers.unshift(layer);
      this.handBack();
    }
    const isUntouched = (other: Layer): boolean => {
      const journal = this.open(other);
      return journal !== undefined && Object.keys(journal.messages).length === 0;
    };
    await this.dismiss(surplusTasks(this.layers, layer, isUntouched));
  }

  private asked(layer: Layer, wait: Waiting): void {
    layer.state = wait;
    if (!wait.covered && (wait.unseen ?? wait.timeoutMs !== undefined)) this.host.outbox?.watch(wait.id);
  }

  /** `beginning` is this turn's message, if a dialog that starts anew can use it. */
  private async end(layer: Layer, journal: Journal, result: ReplayResult, beginning?: number): Promise<void> {
    const error = result.status === 'failed' && layer.state.is !== 'dismissed' && result.error;
    if (error instanceof DialogChangedError && layer.origin.kind === 'root' && beginning !== undefined) {
      // Between requests the person has nothing to lose, and need not be told.
      this.close(layer, result, { silent: journal.messages[beginning]?.begins === 'request' });
      return this.start(layer.origin, messageAt(journal, beginning));
    }
    this.close(layer, result);
    if (error instanceof CancelledError && error.reason === 'startOver')
      return this.start(layer.origin, messageAt(journal, lastRequest(journal)));
    this.handBack();
  }

  /** Ends a layer, and tells the person if it failed. */
  private close(
    layer: Layer | undefined,
    result: ReplayResult,
    { silent = layer?.state.is === 'dismissed' } = {},
  ): void {
    if (layer) this.remove(layer);
    this.host.ended(layer?.origin ?? { kind: 'root' }, result);
    if (result.status !== 'failed') return;
    this.host.steps.abort();
    if (!silent) this.say(noticeFor(result.error, this.host.language));
  }

  private cover(): void {
    for (const layer of this.layers)
      if (layer.state.is === 'waiting') layer.state = { ...layer.state, covered: true };
  }

  /** Asks the top question again, if anything has come between it and the person. */
  private handBack(): void {
    const layer = this.running ? undefined : this.layers.findLast(waitOf);
    const journal = layer && waitOf(layer)?.covered && this.open(layer);
    if (layer && journal) this.askAgain(layer, journal);
  }

  private remove(layer: Layer): void {
    const index = this.host.layers.indexOf(layer);
    if (index >= 0) this.host.layers.splice(index, 1);
  }
}
