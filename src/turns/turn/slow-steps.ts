import type { RepairCommand } from '../../../dialogs/repair/commands.js';
import { commandIn } from '../../../dialogs/stack/hear.js';
import { Stack } from '../../../dialogs/stack/stack.js';
import type { InboxEntry } from '../../stores/store.js';
import type { Background } from '../background.js';
import type { Delivery } from '../delivery/delivery.js';
import type { Runtime } from '../runtime.js';
import { readEvent, type Event } from '../stored/event.js';
import { messageIn } from './hear-message.js';
import { hostFor } from './host.js';
import type { Turn } from './turn.js';

const TYPING_AFTER_MS = 500;
const TYPING_EVERY_MS = 3000;

/** What goes on while a turn waits for its steps: replies go out, the person sees typing, and "cancel" cancels. */
export class SlowSteps {
  private readonly offered = new Set<string>();
  private typingAt = performance.now() + TYPING_AFTER_MS;
  private hasCancelled = false;
  private hasOtherMessages = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly turn: Turn,
    private readonly delivery: Delivery,
    private readonly background: Background,
  ) {}

  tick(inbox: InboxEntry[]): void {
    const { turn, delivery, background } = this;
    if (!turn.steps.busy) return;
    for (const entry of inbox) this.offer(entry);
    if (!delivery.isIdle) return;
    background.spawn('delivering replies', delivery.duringTurn());
    if (performance.now() < this.typingAt || !this.keepsPersonWaiting || turn.job.event?.expectsReplies)
      return;
    this.typingAt = performance.now() + TYPING_EVERY_MS;
    const { recipient, content } = turn.draft;
    background.spawn('typing', delivery.sendOnce({ type: 'typing' }, recipient, content.route));
  }

  /** Lets an entry that waits behind this turn cancel its steps, rather than queue behind them. */
  offer(entry: InboxEntry): void {
    if (!this.keepsPersonWaiting || entry.id === this.turn.job.entry || this.offered.has(entry.id)) return;
    this.offered.add(entry.id);
    this.background.spawn('looking for a cancel', this.cancelBy(entry));
  }

  /** Whether the person is waiting on a step of a dialog that they started. */
  private get keepsPersonWaiting(): boolean {
    const layer = this.turn.steps.busy ? new Stack(hostFor(this.runtime, this.turn)).running : undefined;
    return layer?.state.is === 'running' && ['root', 'interruption'].includes(layer.origin.kind);
  }

  private async cancelBy(entry: InboxEntry): Promise<void> {
    const { job, steps, cancels } = this.turn;
    const event = readEvent(entry);
    if (event.kind !== 'message' || (!this.runtime.sharedStack && event.from.id !== job.user)) return;
    if ((await this.commandIn(event)) !== 'cancel') {
      this.hasOtherMessages = true;
      return;
    }
    if (!this.keepsPersonWaiting) return;
    this.hasCancelled = steps.cancel() || this.hasCancelled || (await this.commandIn(job.event)) === 'cancel';
    // A cancel that follows other messages also takes its own turn, to undo what those start.
    if (this.hasCancelled && !this.hasOtherMessages) cancels.push(entry.id);
  }

  private async commandIn(event: Event | undefined): Promise<RepairCommand | undefined> {
    const host = hostFor(this.runtime, this.turn);
    const isTyped = event?.kind === 'message' && event.value === undefined && event.question === undefined;
    return isTyped ? commandIn(host, messageIn(event, host)) : undefined;
  }
}
