// One process's part of the pipeline. Intake stores activities, and the sweeper finds other work. Either may come back
// with the lock of a conversation, and for each lock a worker runs that conversation's turns and delivers its replies.
// A request whose conversation is locked elsewhere is answered by watching the store.

import { randomUUID } from 'node:crypto';
import { TenantPace } from '../channels/teams-pace.js';
import type { Lease } from '../stores/store.js';
import { Background } from './background.js';
import type { AdapterSender } from './delivery/adapter-sender.js';
import type { PostOffice } from './delivery/letters.js';
import { Intake, type Submission } from './intake/intake.js';
import { Requests, type Answer, type Request } from './intake/requests.js';
import { ThreadHomes } from './intake/thread-homes.js';
import { LockTime } from './lease/lock-time.js';
import { LockedConversation } from './lease/locked-conversation.js';
import { openState } from './lease/open-state.js';
import { Quarantine } from './turn/quarantine.js';
import { Sweeper } from './lease/sweeper.js';
import { Worker } from './worker.js';
import { logFailure } from './log.js';
import type { Runtime } from './runtime.js';
import type { Event } from './stored/event.js';
import { NewerFormatError, toRecord } from './stored/format.js';

const NEWER_FORMAT_RETRY_MS = 30_000;
/** The share of `activeConversations` up to which timers start. The rest is kept for people. */
const SWEEP_SHARE = 0.5;

export class Dispatcher implements PostOffice {
  private readonly process = {
    id: randomUUID(),
    startedAt: performance.timeOrigin + performance.now(),
    tenants: new TenantPace(),
    quarantine: new Quarantine(),
  };
  private readonly requests = new Requests();
  private readonly workers = new Map<string, Worker>();
  private readonly swept = new Set<Lease>();
  private readonly background: Background;
  private readonly lockTime: LockTime;
  private readonly intake: Intake;
  private readonly sweeper: Sweeper;
  private readonly homes: ThreadHomes;
  private stopping = false;

  constructor(
    private readonly runtime: Runtime,
    readonly sender: AdapterSender,
  ) {
    const { requests, workers, swept } = this;
    const { logger, limits } = runtime;
    const background = (this.background = new Background(logger));
    const lockTime = (this.lockTime = new LockTime(limits.lockMs));
    const room = (): number => limits.activeConversations - Math.max(workers.size, requests.conversations);
    this.intake = new Intake(
      runtime,
      { requests, lockTime, background },
      {
        hasRoomFor: (key) => room() > 0 || workers.has(key) || requests.of(key).length > 0,
        stored: async (key, entry, lease) => {
          if (lease) await this.take(lease);
          if (entry) workers.get(key)?.offer(entry);
          this.poll(key);
        },
      },
    );
    this.sweeper = new Sweeper(runtime, lockTime, {
      background,
      room: () =>
        this.stopping
          ? 0
          : Math.min(room(), Math.ceil(limits.activeConversations * SWEEP_SHARE) - swept.size),
      take: (lease) => this.take(lease, { swept: true }),
    });
    this.homes = new ThreadHomes(runtime);
    this.sweeper.start();
  }

  submit(conversation: string, id: string, event: Event, submission: Submission): Promise<Answer> {
    const submit = ([home, event]: [string, Event]): Promise<Answer> =>
      this.intake.submit(home, { id, data: toRecord(event) }, submission);
    const finding = this.homes.find(conversation, event);
    return finding ? this.background.track(finding).then(submit) : submit([conversation, event]);
  }

  async deposit(conversation: string, id: string, event: Event): Promise<void> {
    await this.submit(conversation, id, event, { waitMs: 0, awaitsDelivery: false });
  }

  /** Whether the calling code is a step in that conversation, and so would wait for itself. */
  isCalledFrom(conversation: string): boolean {
    return this.workers.get(conversation)?.isCaller ?? false;
  }

  sweep(): Promise<number> {
    return this.sweeper.sweep();
  }

  /** Resolves when this process is working on nothing. */
  settled(): Promise<void> {
    return this.background.settled();
  }

  async stop(): Promise<void> {
    this.stopping = true;
    this.sweeper.stop();
    await this.settled();
    for (const request of this.requests.all()) request.answer({ status: 'pending' });
  }

  /** Resolves once a worker has the lease. */
  private async take(lease: Lease, { swept = false } = {}): Promise<void> {
    const key = lease.conversation;
    if (lease.recovered && (await this.workers.get(key)?.conversation.inherit(lease))) return;
    this.workers.get(key)?.abandon(new Error('The lock has passed on.'));
    if (swept) this.swept.add(lease);
    this.background.spawn('running a turn, which is stored and will be finished', this.work(lease), key);
  }

  private async work(lease: Lease): Promise<void> {
    const { runtime, requests, workers, lockTime, sender } = this;
    const { id, startedAt, tenants, quarantine } = this.process;
    const key = lease.conversation;
    const requestFor = (entry: string): Request | undefined =>
      requests.of(key).find((held) => held.entry === entry);
    let worker: Worker | undefined;
    try {
      const { state, consumed } = openState(runtime, lease);
      const conversation = new LockedConversation(runtime, lease, state, {
        lockTime,
        reclaim: () => this.sweeper.reclaim(),
        watch: () => requests.watch(key),
      });
      worker = new Worker(runtime, conversation, {
        id,
        startedAt,
        tenants,
        quarantine,
        sender,
        deposit: (...letter) => this.deposit(...letter),
        contextOf: (entry) => requestFor(entry)?.context,
        holdsRequest: (entry) => requestFor(entry)?.stored ?? false,
        shouldYield: () => this.stopping && !conversation.inbox.some(({ id }) => requestFor(id)),
      });
      workers.set(key, worker);
      if (consumed) await conversation.commit(() => state, { consumed });
      await worker.run(lease.recovered);
    } catch (error) {
      if (!(error instanceof NewerFormatError)) throw error;
      await this.leaveToNewerVersion(lease, error);
    } finally {
      if (workers.get(key) === worker) workers.delete(key);
      this.swept.delete(lease);
      this.poll(key);
    }
  }

  private async leaveToNewerVersion({ conversation, token }: Lease, error: NewerFormatError): Promise<void> {
    const { logger, store, limits, now } = this.runtime;
    logFailure(logger, conversation, error, 'reading a conversation, which is left for a newer version');
    const release = { force: true, wakeAt: now() + NEWER_FORMAT_RETRY_MS };
    await store.commit(conversation, token, { lockMs: limits.lockMs, release });
    for (const request of this.requests.of(conversation)) request.answer({ status: 'newer-format' });
  }

  /** Watches the store for the requests whose turns another process runs. */
  private poll(key: string): void {
    const elsewhere = (): boolean => !this.stopping && !this.workers.has(key);
    const polling = this.requests.poll(key, this.runtime.store, elsewhere);
    if (polling) this.background.spawn('waiting for another process', polling, key);
  }
}
