// The only way to change a conversation. Each commit names the lock's token, so a process that has lost the lock to
// another writes nothing. But a lock can also run out while its holder is merely slow, and come back to the same process
// through a sweep. If the stored text is then still what this holder last wrote, nobody else has acted, and it carries
// on under the new token instead of repeating its steps and sends.

import type { Change, CommitResult, InboxEntry, Lease, StoredValue } from '../../stores/store.js';
import type { Runtime } from '../runtime.js';
import { nextDue } from '../stored/due.js';
import { expiresAt } from '../stored/expiry.js';
import { lettersDueAt } from '../stored/letter.js';
import { dueAt, isFull } from '../stored/outbox.js';
import { StateWriter, type Texts } from '../stored/state-writer.js';
import { emptyState, type State } from '../stored/state.js';
import type { LockTime } from './lock-time.js';

/** Another conversation changed a remembered value after this turn had read it. */
export class ConflictError extends Error {}

class LockLostError extends Error {
  override name = 'LockLostError';
  override message = 'The lock on the conversation expired, and another process has taken it.';
}

interface Keeper {
  lockTime: LockTime;
  /** Resolves once the expired locks have been claimed, and offered to `inherit`. */
  reclaim(): Promise<void>;
  /** Called before each commit, and what it returns after a successful one. */
  watch(): (seen: { state: State; inbox: InboxEntry[] }) => void;
}

/** Gives the state to store, or `null` to delete the conversation. */
export type Edit = (state: State) => State | null;

export interface CommitOptions extends Pick<Change, 'consumed' | 'values' | 'joined' | 'left'> {
  /** Gives up the lock in the same write: if nothing is left to do now, or in any case until that time. */
  release?: 'ifIdle' | { until: number };
}

export class LockedConversation {
  readonly key: string;
  status: { is: 'held' } | { is: 'released' } | { is: 'lost'; reason: Error } = { is: 'held' };
  inbox: InboxEntry[];
  /** When the lock was last renewed, by `performance.now`. */
  renewedAt = performance.now();
  private token: string;
  private readonly writer: StateWriter;
  private queue: Promise<unknown> = Promise.resolve();
  private attempt: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly runtime: Runtime,
    lease: Lease,
    /** As last stored. */
    public state: State,
    private readonly keeper: Keeper,
  ) {
    this.key = lease.conversation;
    this.token = lease.token;
    this.inbox = lease.inbox;
    this.writer = new StateWriter(lease, state, runtime.store.keepsOutbox ?? false);
  }

  /** When the conversation next has something to do, apart from its inbox. */
  wakeAt({ content, outbox } = this.state): number {
    const sendAt = Math.min(dueAt(outbox), lettersDueAt(outbox));
    if (isFull(outbox)) return sendAt;
    if (content.turn.is === 'checkpointed') return 0;
    const due = Math.min(sendAt, nextDue(content)?.at ?? Infinity);
    return due < Infinity ? due : expiresAt(content, this.runtime.limits);
  }

  /** Throws unless the lock is still this process's. It asks the store only if the lock may have run out. */
  async confirm(): Promise<void> {
    if (this.status.is === 'lost') throw this.status.reason;
    if (performance.now() - this.renewedAt > this.runtime.limits.lockMs) await this.commit();
  }

  lose(reason: unknown): void {
    if (this.status.is === 'held')
      this.status = { is: 'lost', reason: reason instanceof Error ? reason : new Error(String(reason)) };
  }

  /** Takes over a later lease of this conversation, unless something has happened between the two. */
  async inherit(lease: Lease): Promise<boolean> {
    await Promise.allSettled([this.attempt]);
    if (this.status.is !== 'held' || !this.writer.wrote(lease)) return false;
    this.token = lease.token;
    return true;
  }

  readValue(user: string, name: string): Promise<StoredValue | undefined> {
    return this.runtime.store.readValue(user, name).catch((error: unknown) => {
      this.lose(error);
      throw error;
    });
  }

  /** Commits run one at a time. One without an edit renews the lock, and brings the inbox up to date. */
  commit(edit?: Edit, options: CommitOptions = {}): Promise<void> {
    const committed = this.queue.then(() => this.write(edit, options));
    this.queue = Promise.allSettled([committed]);
    return committed;
  }

  private async write(edit: Edit | undefined, options: CommitOptions): Promise<void> {
    for (;;) {
      if (this.status.is === 'lost') throw this.status.reason;
      if (this.status.is === 'released') return;
      const { token } = this;
      const status = await (this.attempt = this.send(edit, options));
      if (status === 'committed') return;
      if (status === 'conflict') throw new ConflictError();
      await this.keeper.reclaim().catch((error: unknown) => this.lose(error));
      if (this.token === token) this.lose(new LockLostError());
    }
  }

  private async send(
    edit: Edit | undefined,
    { release, consumed, values, joined, left }: CommitOptions,
  ): Promise<CommitResult['status']> {
    const { runtime, keeper, writer } = this;
    const edited = edit?.(this.state);
    const state = edited === null ? emptyState(runtime.now()) : (edited ?? this.state);
    const texts: Texts = edited === undefined ? {} : writer.textsOf(edited);
    const known = this.inbox.filter(({ id }) => !consumed?.includes(id));
    // Field by field, since spreading objects of so many shapes is slow.
    const change: Change = {
      state: texts.state,
      outbox: texts.outbox,
      consumed,
      values,
      joined,
      left,
      // The turn may have been cut off by a step that blocks its process for longer than a lock lasts.
      lockMs: keeper.lockTime.ms * (state.content.turn.cutOffBy ? 2 : 1),
      inboxFrom: known.length,
      release: this.releaseOf(release, edited === null ? Infinity : this.wakeAt(state)),
    };

    const seen = keeper.watch();
    const started = performance.now();
    const result = await keeper.lockTime
      .timed(runtime.store.commit(this.key, this.token, change))
      .catch((error: unknown) => {
        // The write may still land, so nothing may follow it under this lock. A mere renewal changes nothing.
        if (edit) this.lose(error);
        throw error;
      });
    if (result.status !== 'committed') return result.status;

    if (edited !== undefined) {
      writer.stored(edited, texts);
      this.state = state;
    }
    const ids = new Set(known.map(({ id }) => id));
    this.inbox = [...known, ...result.inbox.filter(({ id }) => !ids.has(id))];
    this.renewedAt = started;
    if (result.released) this.status = { is: 'released' };
    seen(this);
    return result.status;
  }

  private releaseOf(release: CommitOptions['release'], wakeAt: number): Change['release'] {
    if (typeof release === 'object') return { force: true, wakeAt: Math.ceil(release.until) };
    if (!release || wakeAt <= this.runtime.now()) return undefined;
    return { wakeAt: wakeAt < Infinity ? Math.ceil(wakeAt) : undefined };
  }
}
