// A person's open dialogs lie on a stack. The top one that waits gets their next message. A digression or a task
// goes on top, and whatever it says covers the questions beneath; when it is over, the top question is asked again.

import { endWait, interrupt, newJournal, type Journal } from '../engine/journal.js';
import type { Outcome } from '../engine/outcome.js';
import { endOutsideWait } from '../engine/outside-waits.js';
import { saveJournal } from '../engine/stored-journal.js';
import { CancelledError, TimeoutError } from '../errors.js';
import type { Message } from '../message.js';
import { isAtWork, waitOf, type Layer, type Origin } from './layer.js';
import { Layers } from './layers.js';
import { close, play, type Playing } from './play.js';

const MAX_LAYERS = 64;

/** Runs one person's open dialogs, during one turn. */
export class Stack extends Layers {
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
    if (journal.pending)
      endWait(journal, waitOf(layer) ? { error: new TimeoutError('Nobody answered in time.') } : 'wake');
    await this.play(layer, journal);
  }

  /** Ends an outside wait. After a failure the other side may still be at it, and is told to stop. */
  async settle(layer: Layer, wait: string, outcome: Outcome): Promise<void> {
    const others = layer.outside?.filter(({ id }) => id !== wait) ?? [];
    if ('value' in outcome) layer.outside = others;
    this.keepOutside(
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

  /** Puts the layer on top and replays it. */
  play(layer: Layer, journal: Journal, how: Playing = {}): Promise<void> {
    return play(this, layer, journal, how);
  }

  private newLayer(origin: Origin, more?: Partial<Layer>): Layer {
    const { address, thread } = this.host;
    return { user: address.user, thread, origin, journal: '', state: { is: 'running' }, ...more };
  }
}
