// A person's open dialogs lie on a stack. The top one that waits gets their next message. A digression or a task
// goes on top, and whatever it says covers the questions beneath; when it is over, the top question is asked again.

import { endWait, interrupt, newJournal, type Journal } from '../engine/journal.js';
import type { Outcome } from '../engine/outcome.js';
import { endOutsideWait } from '../engine/outside-waits.js';
import { loadJournal, saveJournal } from '../engine/stored-journal.js';
import { CancelledError, TimeoutError } from '../errors.js';
import type { Message, Reply } from '../message.js';
import type { StackHost } from './host.js';
import { isAtWork, isTheirs, stackedWaitOf, waitOf, type Layer, type Origin, type Waiting } from './layer.js';
import { answerAsker, keepOutside } from './outside.js';
import { close, play, type Playing } from './play.js';

const MAX_LAYERS = 64;

/** One person's open dialogs, during one turn. */
export class Stack {
  constructor(readonly host: StackHost) {}

  /** In every thread of the conversation. */
  get allLayers(): Layer[] {
    const { layers, shared, address } = this.host;
    return layers.filter((layer) => layer.user === '' || isTheirs(layer, address.user, shared));
  }

  get layers(): Layer[] {
    const { thread } = this.host;
    return thread === undefined ? this.allLayers : this.allLayers.filter((layer) => layer.thread === thread);
  }

  /** The layer that this turn's message goes to: the top one whose question the person can have seen. */
  get listener(): Layer | undefined {
    return this.layers.findLast((layer) => stackedWaitOf(layer) && this.wasSeen(layer));
  }

  /** The layer that a turn is in the middle of. */
  get running(): Layer | undefined {
    return this.allLayers.findLast(isAtWork);
  }

  /** Whether a layer's question went out before this turn's message came. */
  wasSeen({ state }: Layer): boolean {
    return (
      state.is === 'waiting' && !state.unseen && !state.earlier?.includes(this.host.outbox?.message ?? '')
    );
  }

  say(reply: Reply, question?: string, how?: { beside: boolean }): void {
    this.cover();
    this.host.send(reply, question, how);
  }

  /** Says something between dialogs, and then asks the top question again. */
  interject(reply: Reply): void {
    this.say(reply);
    this.handBack();
  }

  async start(origin: Origin, message?: Message, more?: Partial<Layer>): Promise<void> {
    const { host } = this;
    // Tasks are the app's doing: they always run, and never lock the person out. Nor may they be unable to cancel.
    const isLimited = ({ kind }: Origin): boolean => kind !== 'task' && kind !== 'stopWaiting';
    if (isLimited(origin) && this.layers.filter((layer) => isLimited(layer.origin)).length >= MAX_LAYERS)
      return this.say(host.language.notices.tooManyDialogs);
    await this.play(this.newLayer(origin, more), newJournal(host.newRunId(), message));
  }

  /** Adds a layer for `resume` to run. It is part of every checkpoint until then, so a crash cannot lose it. */
  queue(origin: Origin, message?: Message, more?: Partial<Layer>): void {
    const journal = saveJournal(newJournal(this.host.newRunId(), message));
    this.host.layers.push(this.newLayer(origin, { journal, ...more }));
  }

  /** Ends a sleep, or a wait whose time is up. */
  async wake(layer: Layer): Promise<void> {
    const journal = this.open(layer);
    if (!journal) return;
    endWait(journal, waitOf(layer) ? { error: new TimeoutError('Nobody answered in time.') } : 'wake');
    await this.play(layer, journal);
  }

  /** Ends an outside wait. After a failure the other side may still be at it, and is told to stop. */
  async settle(layer: Layer, wait: string, outcome: Outcome): Promise<void> {
    const others = layer.outside?.filter(({ id }) => id !== wait) ?? [];
    if ('value' in outcome) layer.outside = others;
    keepOutside(
      this,
      layer,
      others.map(({ id }) => id),
    );
    const journal = this.open(layer);
    if (!journal) return;
    endOutsideWait(journal, wait, outcome);
    await this.play(layer, journal, { inBackground: true });
  }

  /** Gives a question its answer, and then has `aside`, the rest of that message, run as a digression. */
  async answer(
    layer: Layer,
    journal: Journal,
    message: Message,
    { aside, passOn }: { aside?: Message } & Playing = {},
  ): Promise<void> {
    if (aside) this.queue({ kind: 'interruption' }, aside);
    endWait(journal, { message });
    await this.play(layer, journal, { passOn });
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
    for (const other of this.allLayers.filter(isAtWork)) if (other !== layer) this.drop(other, error);
    const journal = cleanUp && layer ? this.open(layer) : undefined;
    if (layer && journal) {
      interrupt(journal, error);
      return this.play(layer, journal);
    }
    close(this, layer, { status: 'failed', error });
    this.handBack();
  }

  /** Reads a layer's journal. If it cannot, the layer is set aside and the person is told. */
  open(layer: Layer, notice = this.host.language.notices.unreadable): Journal | undefined {
    try {
      const journal = loadJournal(layer.journal);
      const { pending } = journal;
      if (!isAtWork(layer) && layer.state.is !== 'waitingOutside' && !pending)
        throw new Error('The journal lacks the wait that its layer names.');
      // The time limit began when the question went out, which only the layer was told.
      const deadline = waitOf(layer)?.deadline;
      if (pending && deadline !== undefined) Object.assign(pending, { deadline, timeoutMs: undefined });
      return journal;
    } catch (error) {
      this.host.setAside(layer, error);
      this.drop(layer, new Error('The stored dialog could not be read.'));
      if (layer.state.is !== 'dismissed') this.say(notice);
      return undefined;
    }
  }

  askAgain(layer: Layer, { pending }: Journal): void {
    const beside = waitOf(layer)?.beside !== undefined;
    if (pending?.question !== undefined) this.say(pending.question, pending.id, { beside });
    const wait = waitOf(layer);
    if (wait) this.asked(layer, { ...wait, covered: undefined, heldBack: undefined });
  }

  /** Asks the top question again, if anything has come between it and the person. */
  handBack(): void {
    const layer = this.running ? undefined : this.layers.findLast(stackedWaitOf);
    const journal = layer && waitOf(layer)?.covered && this.open(layer);
    if (layer && journal) this.askAgain(layer, journal);
  }

  /** Puts the layer on top and replays it. */
  play(layer: Layer, journal: Journal, how: Playing = {}): Promise<void> {
    return play(this, layer, journal, how);
  }

  asked(layer: Layer, wait: Waiting): void {
    layer.state = wait;
    if (!wait.covered && (wait.unseen ?? wait.timeoutMs !== undefined)) this.host.outbox?.watch(wait.id);
  }

  cover(): void {
    for (const layer of this.layers)
      if (layer.state.is === 'waiting') layer.state = { ...layer.state, covered: true };
  }

  /** Takes a layer off the stack, and puts it back at an index if one is given. */
  move(layer: Layer, to?: number): void {
    const { layers } = this.host;
    const index = layers.indexOf(layer);
    if (index >= 0) layers.splice(index, 1);
    if (to !== undefined) layers.splice(to, 0, layer);
  }

  /** Ends a layer without running it again. Whoever asked for it gets the error, unless they have their answer. */
  drop(layer: Layer, error?: unknown): void {
    this.move(layer);
    answerAsker(this.host, layer, { status: 'failed', error });
    keepOutside(this, layer);
  }

  private newLayer(origin: Origin, more?: Partial<Layer>): Layer {
    const { address, thread } = this.host;
    return { user: address.user, thread, origin, journal: '', state: { is: 'running' }, ...more };
  }
}
