import { randomUUID } from 'node:crypto';
import type { TurnContext } from 'botbuilder';
import { TenantPace } from '../channels/teams-pace.js';
import { RefusedError } from '../refused-error.js';
import type { InboxEntry, Lease } from '../stores/store.js';
import { Background } from './background.js';
import { NewerFormatError } from './format.js';
import { Hold } from './hold.js';
import { openState } from './open-state.js';
import type { Outlet } from './outlet.js';
import { Requests, type Answer, type Request } from './requests.js';
import { logFailure } from './log.js';
import type { Runtime } from './runtime.js';
import { Session } from './session.js';

const SWEEP_MS = 200;
const SWEEP_BATCH = 32;
const NEWER_FORMAT_RETRY_MS = 30_000;

/** Takes activities into the store, and runs a session for each conversation whose lock this process gets. */
export class Dispatcher {
  private readonly processId = randomUUID();
  private readonly requests = new Requests();
  private readonly sessions = new Map<string, Session>();
  private readonly work: Background;
  private readonly tenants = new TenantPace();
  private readonly sweeper = setInterval(
    () => this.work.spawn('looking for due work', undefined, this.sweepOnce()),
    SWEEP_MS,
  ).unref();
  private sweeping = false;
  private sweepFailed = false;
  private stopping = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly outlet: Outlet,
  ) {
    this.work = new Background(runtime.logger);
  }

  /** Stores an entry, or throws `RefusedError`; then waits up to `waitMs` for its turn to end in any process. */
  submit(
    conversation: string,
    entry: InboxEntry,
    { waitMs, ...about }: { waitMs: number; awaitsDelivery: boolean; context?: TurnContext },
  ): Promise<Answer> {
    const { limits } = this.runtime;
    const held = this.requests.of(conversation).length;
    // Twice, because each waiting activity may have been delivered again.
    if (held >= 2 * limits.waitingPerConversation) throw tooManyWaiting();
    if (held === 0 && !this.sessions.has(conversation) && this.room === 0) {
      throw new RefusedError(503, 'The bot is working on too many conversations.');
    }
    const request: Request = { ...about, entry: entry.id, stored: false, answer: () => undefined };
    const answered = new Promise<Answer>((resolve) => (request.answer = resolve));
    const timer = setTimeout(() => request.answer({ status: 'pending' }), waitMs);
    this.requests.add(conversation, request);
    return this.accept(conversation, entry, request)
      .then(() => answered)
      .finally(() => {
        clearTimeout(timer);
        this.requests.remove(conversation, request);
      });
  }

  /** Whether the calling code is a step in that conversation, and so would wait for itself. */
  isCalledFrom(conversation: string): boolean {
    return this.sessions.get(conversation)?.isCaller ?? false;
  }

  /** Starts on the conversations that have a timer due, a reply to retry, or a holder that died. */
  async sweep(): Promise<number> {
    const { store, limits, now } = this.runtime;
    const limit = Math.min(SWEEP_BATCH, this.room);
    const leases =
      limit > 0 && !this.stopping ? await store.claim({ now: now(), limit, lockMs: limits.lockMs }) : [];
    for (const lease of leases) this.begin(lease);
    return leases.length + (leases.length === SWEEP_BATCH ? await this.sweep() : 0);
  }

  /** Resolves when this process is working on nothing. */
  settled(): Promise<void> {
    return this.work.settled();
  }

  async stop(): Promise<void> {
    this.stopping = true;
    clearInterval(this.sweeper);
    await this.settled();
    for (const request of this.requests.all()) request.answer({ status: 'pending' });
  }

  private get room(): number {
    return Math.max(
      0,
      this.runtime.limits.activeConversations - Math.max(this.sessions.size, this.requests.conversations),
    );
  }

  private async sweepOnce(): Promise<void> {
    if (this.sweeping) return;
    this.sweeping = true;
    try {
      await this.sweep();
      this.sweepFailed = false;
    } catch (error) {
      // Once for an outage, not five times a second.
      if (!this.sweepFailed) logFailure(this.runtime.logger, undefined, error, 'looking for due work');
      this.sweepFailed = true;
    } finally {
      this.sweeping = false;
    }
  }

  private accept(conversation: string, entry: InboxEntry, request: Request): Promise<void> {
    const { store, limits, logger } = this.runtime;
    return this.work.track(
      store
        .accept(conversation, entry, { lockMs: limits.lockMs, maxWaiting: limits.waitingPerConversation })
        .then(
          ({ status, lease }) => {
            request.stored = status !== 'full';
            if (lease) this.begin(lease);
            else if (status === 'accepted') this.sessions.get(conversation)?.offer(entry);
            if (status === 'full') throw tooManyWaiting();
            this.poll(conversation);
          },
          (cause: unknown) => {
            logFailure(logger, conversation, cause, 'storing an activity');
            throw new RefusedError(503, 'The store is not available.', { cause });
          },
        ),
    );
  }

  private begin(lease: Lease): void {
    this.sessions.get(lease.conversation)?.abandon(new Error('The lock has passed on.'));
    this.work.spawn(
      'running a turn, which is stored and will be finished',
      lease.conversation,
      this.runSession(lease),
    );
  }

  private async runSession(lease: Lease): Promise<void> {
    const { runtime, requests, outlet, tenants } = this;
    const { conversation } = lease;
    const requestFor = (entry: string): Request | undefined =>
      requests.of(conversation).find((held) => held.entry === entry);
    let session: Session | undefined;
    try {
      const { state, consumed } = openState(runtime, lease);
      const hold = new Hold(runtime, lease, state, () => requests.watch(conversation));
      session = new Session(runtime, hold, {
        processId: this.processId,
        outlet,
        tenants,
        contextOf: (entry) => requestFor(entry)?.context,
        holdsRequest: (entry) => requestFor(entry)?.stored ?? false,
        shouldYield: () => this.stopping && !hold.inbox.some(({ id }) => requestFor(id)),
      });
      this.sessions.set(conversation, session);
      if (consumed) await hold.commit(() => state, { consumed });
      await session.run();
    } catch (error) {
      if (!(error instanceof NewerFormatError)) throw error;
      logFailure(
        runtime.logger,
        conversation,
        error,
        'reading a conversation, which is left for a newer version',
      );
      const release = { force: true, wakeAt: runtime.now() + NEWER_FORMAT_RETRY_MS };
      await runtime.store.commit(conversation, lease.token, { lockMs: runtime.limits.lockMs, release });
      for (const request of requests.of(conversation)) request.answer({ status: 'newer-format' });
    } finally {
      if (session && this.sessions.get(conversation) === session) this.sessions.delete(conversation);
      this.poll(conversation);
    }
  }

  /** Watches the store for the requests whose turns another process runs. */
  private poll(conversation: string): void {
    const elsewhere = (): boolean => !this.stopping && !this.sessions.has(conversation);
    const polling = this.requests.poll(conversation, this.runtime.store, elsewhere);
    if (polling) this.work.spawn('waiting for another process', conversation, polling);
  }
}

const tooManyWaiting = (): RefusedError =>
  new RefusedError(429, 'Too many activities are waiting in this conversation.');
