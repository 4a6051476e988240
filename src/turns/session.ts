import { setImmediate } from 'node:timers/promises';
import type { InboxEntry } from '../stores/store.js';
import { Background } from './background.js';
import { Courier, type Post } from './courier.js';
import type { Job } from './draft.js';
import { readEvent } from './event.js';
import { NewerFormatError } from './format.js';
import type { Hold } from './hold.js';
import { logTurn, tracesOf } from './report.js';
import { logFailure } from './log.js';
import type { Runtime } from './runtime.js';
import { inSpan } from './spans.js';
import { nextDue, type Due } from './timers.js';
import { Turn } from './turn.js';

const TICK_MS = 250;
const TYPING_AFTER_MS = 500;
const TYPING_EVERY_MS = 3000;
const RENEWALS_PER_LOCK = 5;

export interface Surroundings extends Post {
  processId: string;
  /** Whether to leave the rest of the inbox to other processes. */
  shouldYield(): boolean;
  holdsRequest(entry: string): boolean;
}

/** Works on a locked conversation until nothing is left to do: turns one at a time, then their replies. */
export class Session {
  private readonly courier: Courier;
  private readonly background: Background;
  private readonly offered = new Set<string>();
  private current?: { turn: Turn; typingAt: number };
  private renewing = false;

  constructor(
    private readonly runtime: Runtime,
    readonly hold: Hold,
    private readonly around: Surroundings,
  ) {
    this.background = new Background(runtime.logger);
    this.courier = new Courier(runtime, hold, around);
  }

  async run(): Promise<void> {
    const { hold, courier } = this;
    const ticker = setInterval(
      () => this.tick(),
      Math.min(TICK_MS, this.runtime.limits.lockMs / RENEWALS_PER_LOCK),
    );
    try {
      if (
        hold.lease.recovered &&
        (hold.inbox.length > 0 || hold.state.content.running || this.dueBy(this.runtime.now()))
      ) {
        await hold.commit((state) => ({
          ...state,
          content: {
            ...state.content,
            takenOverBy: [...(state.content.takenOverBy ?? []), this.around.processId],
          },
        }));
      }
      while (!hold.released) {
        if (courier.hasDue) await courier.deliver({ last: true });
        else if (hold.backedUp || this.around.shouldYield()) await hold.commit(undefined, { yielding: true });
        else await this.next();
      }
    } finally {
      clearInterval(ticker);
      this.current?.turn.steps.abort(new Error('The turn was abandoned.'));
      await this.background.settled();
    }
  }

  /** Whether the calling code is a step of the running turn. */
  get isCaller(): boolean {
    return this.current?.turn.steps.caller !== undefined;
  }

  abandon(reason: Error): void {
    this.hold.abandon(reason);
    this.current?.turn.steps.abort(reason);
  }

  /** Lets a message that arrives during a slow step cancel it, rather than queue behind it. */
  offer(entry: InboxEntry): void {
    const turn = this.current?.turn;
    if (!turn?.keepsPersonWaiting || entry.id === turn.job.entry || this.offered.has(entry.id)) return;
    this.offered.add(entry.id);
    this.spawn('looking for a cancel', async () => {
      const event = readEvent(entry);
      if (event.kind === 'message' && event.value === undefined && event.question === undefined)
        await turn.offer(entry.id, event);
    });
  }

  private async next(): Promise<void> {
    const { hold } = this;
    const { content } = hold.state;
    const now = this.runtime.now();
    const [entry] = hold.inbox;
    let job: Extract<Job, { entry: string }> | undefined;
    try {
      const event = entry && readEvent(entry);
      job = event && { user: event.from.id, entry: entry.id, event };
    } catch (error) {
      if (error instanceof NewerFormatError || !entry) throw error;
      logFailure(
        this.runtime.logger,
        hold.lease.conversation,
        error,
        'reading a waiting activity, which is set aside',
      );
      const setAside = [...content.setAside, entry.data];
      return hold.commit((state) => ({ ...state, content: { ...content, setAside } }), {
        consumed: [entry.id],
      });
    }

    if (content.running)
      return this.play(job && job.entry === content.running.entry ? job : { user: content.running.user });
    // An answer that came in time beats its deadline, however late both are dealt with.
    const due = this.dueBy(Math.min(now, job?.event.at ?? now));
    // A task that keeps scheduling itself for now must not keep the event loop from its other work.
    if (due) return setImmediate().then(() => this.play({ user: due.user }));
    if (job) return this.play(job);
    const isIdle = hold.state.outbox.length === 0 && !nextDue(content) && hold.wakeAt() <= now;
    await hold.commit(isIdle ? () => null : undefined, { last: true });
  }

  private dueBy(time: number): Due | undefined {
    const due = nextDue(this.hold.state.content);
    return due && due.at <= time ? due : undefined;
  }

  private async play(job: Job): Promise<void> {
    const { runtime, hold, courier } = this;
    const started = performance.now();
    const turn: Turn = new Turn(runtime, hold, job, {
      checkpointed: () => this.deliverMeanwhile(),
      withContext: async (use) => {
        const { address, content } = turn.draft;
        if (content.route)
          await this.around.outlet.inContext(courier.destination(address, content.route), use);
      },
      holdsRequest: (entry) => this.around.holdsRequest(entry),
    });
    this.current = { turn, typingAt: started + TYPING_AFTER_MS };
    await inSpan('turn', { 'turnwise.kind': job.event?.kind ?? 'timer' }, async (span) => {
      await turn.run();
      this.current = undefined;
      this.offered.clear();
      const ms = Math.round((performance.now() - started) * 10) / 10;
      logTurn(runtime, turn, span, ms);
      if (turn.draft.channel === 'emulator' && !job.event?.expectsReplies && job.event?.kind !== 'erase') {
        for (const trace of tracesOf(turn, ms, runtime.sharedStack))
          await courier.sendOnce(trace, turn.draft.address);
      }
      await courier.deliver({ last: true });
    });
  }

  private deliverMeanwhile(): void {
    if (this.courier.hasDue) this.spawn('delivering replies', () => this.courier.deliver());
  }

  private tick(): void {
    const { hold, current } = this;
    const now = performance.now();
    if (hold.lost) return current?.turn.steps.abort(hold.lost);
    if (!this.renewing && now - hold.renewedAt >= this.runtime.limits.lockMs / RENEWALS_PER_LOCK) {
      this.renewing = true;
      // Its result is also how this process learns of messages that another one accepted.
      this.spawn('renewing a lock', () => hold.commit().finally(() => (this.renewing = false)));
    }
    if (!current?.turn.steps.busy) return;
    for (const entry of hold.inbox) this.offer(entry);
    if (this.courier.idle) this.deliverMeanwhile();
    const { draft, job } = current.turn;
    if (
      now >= current.typingAt &&
      this.courier.idle &&
      current.turn.keepsPersonWaiting &&
      !job.event?.expectsReplies
    ) {
      current.typingAt = now + TYPING_EVERY_MS;
      this.spawn('typing', () =>
        this.courier.sendOnce({ type: 'typing' }, draft.address, draft.content.route),
      );
    }
  }

  private spawn(doing: string, work: () => Promise<void>): void {
    this.background.spawn(doing, this.hold.lease.conversation, work());
  }
}
