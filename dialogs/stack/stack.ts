import type { Host } from '../engine/host.js';
import { endWait, loadJournal, messageAt, newJournal, saveJournal, type Journal } from '../engine/journal.js';
import { replay, type ReplayResult } from '../engine/replay.js';
import { CancelledError, MisuseError, TimeoutError, TooManyAttemptsError } from '../errors.js';
import type { Message, Reply } from '../message.js';
import { dialogOf, type Layer, type Origin } from './layer.js';
import type { Script } from './script.js';

const MAX_LAYERS = 64;

export interface StackHost extends Host {
  script: Script;
  /** All the conversation's layers, oldest first. The stack changes its own in place. */
  layers: Layer[];
  /** Everyone in the conversation has the same stack. */
  shared: boolean;
  newRunId(): string;
  ended(origin: Origin, result: ReplayResult): void;
  /** For a fault that the turn gets past. */
  warn(error: unknown, doing: string): void;
  /** Keeps a journal that cannot be read. */
  setAside(layer: Layer, error: unknown): void;
}

/** One person's open dialogs, during one turn. */
export class Stack {
  private said = false;

  constructor(readonly host: StackHost) {}

  get layers(): Layer[] {
    const { layers, shared, address } = this.host;
    return layers.filter(({ user }) => shared || user === address.user);
  }

  /** The layer that the next message goes to. */
  get listener(): Layer | undefined {
    return this.layers.findLast(({ wait }) => wait && !wait.sleeping);
  }

  say(reply: Reply, question?: string): void {
    this.said = true;
    this.host.send(reply, question);
  }

  async start(origin: Origin, message?: Message): Promise<void> {
    const { host } = this;
    // A task has no one to tell and no second chance, so it runs regardless.
    if (origin.kind !== 'task' && this.layers.length >= MAX_LAYERS)
      return this.say(host.language.notices.tooManyDialogs);
    await this.play({ user: host.address.user, origin, journal: '' }, newJournal(host.newRunId(), message));
  }

  /** Ends a sleep, or a wait whose time is up. */
  async wake(layer: Layer): Promise<void> {
    const journal = this.open(layer);
    if (!journal) return;
    endWait(journal, layer.wait?.sleeping ? 'wake' : { error: new TimeoutError('Nobody answered in time.') });
    await this.play(layer, journal);
  }

  /** Carries on from the checkpoint of a turn that was cut off. */
  async resume(): Promise<void> {
    const layer = this.layers.find(({ wait }) => !wait);
    const journal = layer && this.open(layer);
    this.said = true;
    if (journal) await this.play(layer, journal);
  }

  /** Reads a layer's journal. If it cannot, the layer is set aside and the person is told. */
  open(layer: Layer, notice = this.host.language.notices.unreadable): Journal | undefined {
    try {
      const journal = loadJournal(layer.journal);
      if (layer.wait && !journal.pending) throw new Error('The journal lacks the wait that its layer names.');
      return journal;
    } catch (error) {
      this.host.setAside(layer, error);
      this.remove(layer);
      this.say(notice);
      return undefined;
    }
  }

  askAgain({ pending }: Journal): void {
    if (pending?.question !== undefined) this.say(pending.question, pending.id);
  }

  /** Puts the layer on top and replays it. */
  async play(layer: Layer, journal: Journal): Promise<void> {
    const { host } = this;
    this.remove(layer);
    host.layers.push(layer);
    layer.wait = undefined;
    const result = await this.replayAndSave(layer, journal);

    if (result.status === 'waiting' && journal.pending) {
      const { id, sleeping, deadline } = journal.pending;
      layer.wait = { id, sleeping, deadline };
      if (!sleeping) return;
    } else {
      this.remove(layer);
      host.ended(layer.origin, result);
    }
    if (result.status === 'failed') {
      const { error } = result;
      host.steps.abort();
      this.say(this.noticeFor(error));
      if (error instanceof CancelledError && error.reason === 'startOver') {
        return this.start(layer.origin, messageAt(journal, journal.opening));
      }
    }
    const beneath = (this.said || layer.origin.kind === 'interruption') && this.listener;
    const covered = beneath && this.open(beneath);
    if (covered) this.askAgain(covered);
  }

  private async replayAndSave(layer: Layer, journal: Journal): Promise<ReplayResult> {
    const { host } = this;
    try {
      const result = await replay(() => dialogOf(layer.origin, host.script), journal, {
        ...host,
        send: (reply, question) => this.say(reply, question),
        checkpoint: async () => {
          layer.journal = saveJournal(journal);
          await host.checkpoint();
        },
      });
      if (result.status === 'waiting') layer.journal = saveJournal(journal);
      return result;
    } catch (error) {
      if (error instanceof MisuseError) return { status: 'failed', error };
      throw error;
    }
  }

  private noticeFor(error: unknown): string {
    const { repair, notices } = this.host.language;
    if (error instanceof CancelledError)
      return error.reason === 'cancel' ? repair.cancelled : repair.startingOver;
    if (error instanceof TooManyAttemptsError) return notices.tooManyAttempts;
    return error instanceof TimeoutError ? notices.timedOut : notices.error;
  }

  private remove(layer: Layer): void {
    const index = this.host.layers.indexOf(layer);
    if (index >= 0) this.host.layers.splice(index, 1);
  }
}
