import type { Change, InboxEntry, Lease, StoredValue } from '../stores/store.js';
import type { Runtime } from './runtime.js';
import { emptyState, sendAt, writeState, type Content, type State } from './state.js';
import { nextDue } from './timers.js';

/** Turns stop while this many replies are undelivered, so that the inbox's limit pushes back on the sender. */
const MAX_OUTBOX = 500;

/** Another conversation changed a remembered value after this turn had read it. */
export class ConflictError extends Error {}

export class LockLostError extends Error {
  override name = 'LockLostError';
  override message = 'The lock on the conversation expired, so this process leaves it to another.';
}

/** A locked conversation: its state as last stored, and the only way to change it. */
export class Hold {
  inbox: InboxEntry[];
  released = false;
  /** When the lock was last renewed, by `performance.now`. */
  renewedAt = performance.now();
  /** Why the hold can no longer commit, once it cannot. */
  lost?: Error;
  private written?: { content: Content; json: string };
  private queue: Promise<unknown> = Promise.resolve();

  /** `watch` is called before each commit, and what it returns after a successful one. */
  constructor(
    private readonly runtime: Runtime,
    readonly lease: Lease,
    public state: State,
    private readonly watch: () => (hold: Hold) => void,
  ) {
    this.inbox = lease.inbox;
  }

  get backedUp(): boolean {
    return this.state.outbox.length >= MAX_OUTBOX;
  }

  /** Throws unless the lock is still this process's, as far as it can tell without asking the store. */
  check(): void {
    if (performance.now() - this.renewedAt > this.runtime.limits.lockMs) this.abandon(new LockLostError());
    if (this.lost) throw this.lost;
  }

  abandon(reason: unknown): void {
    this.lost ??= reason instanceof Error ? reason : new Error(String(reason));
  }

  readValue(user: string, name: string): Promise<StoredValue | undefined> {
    return this.runtime.store.readValue(user, name).catch((error: unknown) => {
      this.abandon(error);
      throw error;
    });
  }

  /** When the conversation next has something to do, apart from its inbox. */
  wakeAt(state = this.state): number {
    if (state.outbox.length >= MAX_OUTBOX) return sendAt(state);
    const due = state.content.running ? 0 : Math.min(sendAt(state), nextDue(state.content)?.at ?? Infinity);
    return due < Infinity ? due : state.content.activeAt + this.runtime.limits.idleMs;
  }

  /**
   * Stores what `edit` makes of the state; `null` deletes the conversation. Commits run one at a time.
   * With `last`, the lock goes in the same write if nothing is left to do; with `yielding`, in any case.
   */
  commit(
    edit?: (state: State) => State | null,
    options: Pick<Change, 'consumed' | 'values' | 'joined'> & { last?: boolean; yielding?: boolean } = {},
  ): Promise<void> {
    const committed = this.queue.then(() => this.write(edit, options));
    this.queue = Promise.allSettled([committed]);
    return committed;
  }

  private async write(
    edit: Parameters<Hold['commit']>[0],
    options: NonNullable<Parameters<Hold['commit']>[1]>,
  ): Promise<void> {
    if (this.lost) throw this.lost;
    if (this.released) return;
    const { store, limits, now } = this.runtime;
    const { last, yielding, consumed, values, joined } = options;
    const edited = edit?.(this.state);
    const state = edited ?? this.state;
    const change: Change = {
      lockMs: limits.lockMs,
      consumed,
      values,
      joined,
      state: edited && this.serialize(edited),
    };

    const wakeAt = edited === null ? Infinity : this.wakeAt(state);
    if (yielding) change.release = { force: true, wakeAt: this.backedUp ? wakeAt : 0 };
    else if (last && wakeAt > now())
      change.release = { wakeAt: wakeAt < Infinity ? Math.ceil(wakeAt) : undefined };

    const done = this.watch();
    const started = performance.now();
    const result = await store
      .commit(this.lease.conversation, this.lease.token, change)
      .catch((error: unknown) => {
        // The write may still land, so nothing may follow it under this lock. A mere renewal changes nothing.
        if (edit) this.abandon(error);
        throw error;
      });
    if (result.status === 'conflict') throw new ConflictError();
    if (result.status === 'lost') {
      throw (this.lost ??= new LockLostError());
    }
    this.state = edited === null ? emptyState(now()) : state;
    this.inbox = result.inbox;
    this.released = result.released;
    this.renewedAt = started;
    done(this);
  }

  private serialize(state: State): string {
    const { content } = state;
    if (this.written?.content !== content) this.written = { content, json: JSON.stringify(content) };
    return writeState(state, this.written.json);
  }
}
