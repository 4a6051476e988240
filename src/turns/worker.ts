import { setImmediate } from 'node:timers/promises';
import { SlipWatch } from '../slips/slip-watch.js';
import type { InboxEntry } from '../stores/store.js';
import { Background } from './background.js';
import { Delivery, type Channel } from './delivery/delivery.js';
import { logFailure } from './log.js';
import type { Runtime } from './runtime.js';
import { inSpan } from './spans.js';
import { listsOf } from './stored/addresses.js';
import { expired } from './stored/expiry.js';
import { readEvent, type Event } from './stored/event.js';
import { NewerFormatError } from './stored/format.js';
import { isFull } from './stored/outbox.js';
import { withTurn, type State } from './stored/state.js';
import type { Job } from './turn/job.js';
import { LeftError, nextTryAt } from './turn/leave.js';
import { logTurn, tracesOf } from './turn/report.js';
import { runTurn } from './turn/run-turn.js';
import { SlowSteps } from './turn/slow-steps.js';
import { isForTopic, topicTurn } from './turn/topic-turn.js';
import { Turn } from './turn/turn.js';
import type { LockedConversation } from './lease/locked-conversation.js';
import { nextJob } from './turn/next-job.js';
import type { Quarantine } from './turn/quarantine.js';

const TICK_MS = 250;
const RENEWALS_PER_LOCK = 5;

/** What a worker needs of its process. */
export interface Process extends Channel {
  id: string;
  startedAt: number;
  quarantine: Quarantine;
  /** Whether to leave the rest of the inbox to other processes. */
  shouldYield(): boolean;
  holdsRequest(entry: string): boolean;
}

/** Works on a locked conversation until nothing is left to do: turns one at a time, each followed by its replies. */
export class Worker {
  private readonly delivery: Delivery;
  private readonly background: Background;
  private current?: { turn: Turn; slowSteps: SlowSteps };
  private isRenewing = false;

  constructor(
    private readonly runtime: Runtime,
    readonly conversation: LockedConversation,
    private readonly process: Process,
  ) {
    this.background = new Background(runtime.logger, conversation.key);
    this.delivery = new Delivery(runtime, conversation, process);
  }

  /** `recovered` says that the last holder's lock ran out, perhaps in the middle of a turn. */
  async run(recovered: boolean): Promise<void> {
    const { runtime, conversation, delivery, process } = this;
    const ticker = setInterval(
      () => this.tick(),
      Math.min(TICK_MS, runtime.limits.lockMs / RENEWALS_PER_LOCK),
    );
    let wasCutOff = recovered;
    try {
      while (conversation.status.is !== 'released') {
        const { outbox } = conversation.state;
        if (delivery.isDue) await delivery.betweenTurns();
        else if (isFull(outbox))
          await conversation.commit(undefined, { release: { until: conversation.wakeAt() } });
        else if (process.shouldYield()) await conversation.commit(undefined, { release: { until: 0 } });
        else {
          await this.next(wasCutOff);
          wasCutOff = false;
        }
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
    this.conversation.lose(reason);
    this.current?.turn.steps.abort(reason);
  }

  /** Tells of an entry that this process has just stored. */
  offer(entry: InboxEntry): void {
    this.current?.slowSteps.offer(entry);
  }

  private async next(wasCutOff: boolean): Promise<void> {
    const { runtime, conversation, process } = this;
    const [entry] = conversation.inbox;
    let head: { entry: string; event: Event } | undefined;
    try {
      head = entry && { entry: entry.id, event: readEvent(entry) };
    } catch (error) {
      if (error instanceof NewerFormatError || !entry) throw error;
      return this.setAside(entry, error);
    }

    const event = head?.event;
    if (entry && event && isForTopic(event)) {
      const turn = (state: State): State => topicTurn(conversation.key, state, event);
      return conversation.commit(turn, { consumed: [entry.id], release: 'ifIdle' });
    }
    const job = nextJob(runtime, conversation.state, head);
    if (job === 'expire') return this.expire();
    if (!job) return conversation.commit(undefined, { release: 'ifIdle' });
    const cutOffBy = [
      ...(conversation.state.content.turn.cutOffBy ?? []),
      ...(wasCutOff ? [process.id] : []),
    ];
    const play = async (): Promise<void> => {
      if (wasCutOff) await conversation.commit((state) => withTurn(state, { cutOffBy }));
      // A task that keeps scheduling itself for now must not keep the event loop from its other work.
      if (job.is === 'timer') await setImmediate();
      await this.play(job);
    };
    await (cutOffBy.length > 1 ? process.quarantine.run(play) : play());
  }

  private expire(): Promise<void> {
    const { runtime, conversation } = this;
    const left = expired(conversation.state, runtime.limits);
    const route = left?.content.route;
    return conversation.commit(() => left, {
      joined: route && listsOf(conversation.key, route),
      release: 'ifIdle',
    });
  }

  private setAside(entry: InboxEntry, error: unknown): Promise<void> {
    const { runtime, conversation } = this;
    logFailure(runtime.logger, conversation.key, error, 'reading a waiting activity, which is set aside');
    return conversation.commit(
      ({ content, outbox }) => ({
        content: { ...content, setAside: [...content.setAside, entry.data] },
        outbox,
      }),
      { consumed: [entry.id] },
    );
  }

  private async play(job: Job): Promise<void> {
    const { runtime, conversation, delivery, background, process } = this;
    const started = performance.now();
    const slips = runtime.slipped && new SlipWatch(runtime.slipped);
    const turn: Turn = new Turn(runtime, conversation, job, {
      startedAt: process.startedAt,
      checkpointed: () => background.spawn('delivering replies', delivery.duringTurn()),
      withContext: (use) => delivery.inContext(turn.draft.recipient, turn.draft.content.route, use),
      delivery,
      holdsRequest: (entry) => process.holdsRequest(entry),
      slips,
    });
    this.current = { turn, slowSteps: new SlowSteps(runtime, turn, delivery, background) };
    await inSpan('turn', { 'turnwise.kind': job.event?.kind ?? job.is }, async (span) => {
      try {
        await (slips ? slips.during(() => runTurn(runtime, turn)) : runTurn(runtime, turn));
      } catch (error) {
        if (error instanceof LeftError) return this.leave(error, turn);
        throw error;
      }
      this.current = undefined;
      const ms = Math.round((performance.now() - started) * 10) / 10;
      logTurn(runtime, turn, span, ms);
      for (const trace of await tracesOf(runtime, turn, ms))
        await delivery.sendOnce(trace, turn.draft.recipient);
      await delivery.betweenTurns();
    });
  }

  private leave({ since, message }: LeftError, { steps }: Turn): Promise<void> {
    const { runtime, conversation } = this;
    const { leftTimes = 0 } = conversation.state.content.turn;
    if (leftTimes === 0) runtime.logger.info({ conversation: conversation.key }, message);
    const history = { leftSince: since, leftTimes: leftTimes + 1, effects: { ...steps.effects } };
    return conversation.commit((state) => withTurn(state, history), {
      release: { until: nextTryAt(since, runtime.now()) },
    });
  }

  private tick(): void {
    const { conversation, current } = this;
    const { status, renewedAt, inbox } = conversation;
    if (status.is === 'lost') return current?.turn.steps.abort(status.reason);
    if (!this.isRenewing && performance.now() - renewedAt >= this.runtime.limits.lockMs / RENEWALS_PER_LOCK) {
      this.isRenewing = true;
      // Its result is also how this process learns of messages that another one accepted.
      const renewed = conversation.commit().finally(() => (this.isRenewing = false));
      this.background.spawn('renewing a lock', renewed);
    }
    current?.slowSteps.tick(inbox);
  }
}
