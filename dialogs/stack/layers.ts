import type { Journal } from '../engine/journal.js';
import { loadJournal } from '../engine/stored-journal.js';
import type { Reply } from '../message.js';
import type { StackHost } from './host.js';
import { isAtWork, isTheirs, stackedWaitOf, waitOf, type Layer, type Waiting, putOffSince } from './layer.js';
import { answerAsker, waitsFor } from './outside.js';

/** One person's open dialogs as they lie, and what can be done to them without running any. */
export class Layers {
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

  /** Reads a layer's journal. If it cannot, the layer is set aside and the person is told. */
  open(layer: Layer, notice = this.host.language.notices.unreadable): Journal | undefined {
    try {
      const journal = loadJournal(layer.journal);
      const { pending } = journal;
      const isParked =
        !isAtWork(layer) && layer.state.is !== 'waitingOutside' && putOffSince(layer) === undefined;
      if (isParked && !pending) throw new Error('The journal lacks the wait that its layer names.');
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
    this.keepOutside(layer);
  }

  /** Withdraws a layer's outside waits, except those that are still open. */
  keepOutside(layer: Layer, open: string[] = []): void {
    if (!layer.outside) return;
    const { host } = this;
    for (const wait of layer.outside) if (!open.includes(wait.id)) host.outside?.withdraw(wait);
    const kept = layer.outside.filter(({ id }) => open.includes(id));
    layer.outside = kept.length > 0 ? kept : undefined;
    // A question about cancelling has lost its point with the wait.
    for (const other of host.layers.filter(({ state }) => state.is === 'waiting')) {
      const { origin } = other;
      if (origin.kind === 'stopWaiting' && !host.layers.some((any) => waitsFor(any, origin.wait)))
        this.move(other);
    }
  }
}
