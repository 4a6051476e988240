import { setImmediate } from 'node:timers/promises';
import { REMEMBERED_IDS } from './limits.js';
import { Schedule } from './schedule.js';
import type { Change, CommitResult, Conversation, InboxEntry, Lease, Store, StoredValue } from './store.js';

interface Row {
  conversation: string;
  state?: string;
  outbox?: string;
  inbox: Map<string, string>;
  consumed: Set<string>;
  members: Set<string>;
  lock?: { token: string; expiresAt: number };
}

/** Keeps everything in this process, and so loses it on exit. For tests and trials. */
export class MemoryStore implements Store {
  readonly keepsOutbox = true;
  readonly #rows = new Map<string, Row>();
  readonly #values = new Map<string, Map<string, StoredValue>>();
  readonly #joined = new Map<string, Set<string>>();
  readonly #locks = new Schedule<Row>();
  readonly #wakeUps = new Schedule<Row>();
  #serial = 0;
  #group?: Promise<unknown>;

  accept(
    conversation: string,
    { id, data }: InboxEntry,
    { lockMs, maxWaiting }: { lockMs: number; maxWaiting: number },
  ): ReturnType<Store['accept']> {
    const row = this.#rows.get(conversation) ?? emptyRow(conversation);
    const known = row.inbox.has(id) || row.consumed.has(id);
    const status = known ? 'duplicate' : row.inbox.size >= maxWaiting ? 'full' : 'accepted';
    if (status === 'accepted') {
      row.inbox.set(id, data);
      this.#rows.set(conversation, row);
    }
    if (row.inbox.size === 0 || isLocked(row)) return this.#later({ status });
    return this.#later({ status, lease: this.#lease(row, lockMs) });
  }

  claim({ now, limit, lockMs }: { now: number; limit: number; lockMs: number }): Promise<Lease[]> {
    const expired = this.#locks.takeDue(Date.now(), limit);
    const due = this.#wakeUps.takeDue(now, limit - expired.length);
    return Promise.resolve([...expired, ...due].map((row) => this.#lease(row, lockMs)));
  }

  commit(conversation: string, token: string, change: Change): Promise<CommitResult> {
    const row = this.#rows.get(conversation);
    if (!row?.lock || row.lock.token !== token) return Promise.resolve({ status: 'lost' });
    const { state, outbox, consumed = [], values = [], joined = [], left = [], release } = change;
    if (values.some(({ user, name, revision }) => this.#values.get(user)?.get(name)?.revision !== revision)) {
      return Promise.resolve({ status: 'conflict' });
    }

    for (const { user, name, data } of values) {
      const stored = this.#values.get(user) ?? new Map<string, StoredValue>();
      this.#values.set(user, stored.set(name, { data, revision: String(++this.#serial) }));
    }
    for (const user of state === null ? row.members : left) this.#leave(row, user);
    row.outbox = state === null ? undefined : (outbox ?? row.outbox);
    if (state !== undefined) row.state = state ?? undefined;
    for (const user of joined) {
      row.members.add(user);
      this.#joined.set(user, (this.#joined.get(user) ?? new Set<string>()).add(conversation));
    }
    for (const id of consumed) consume(row, id);

    const released = release !== undefined && (release.force === true || row.inbox.size === 0);
    if (released) this.#release(row, release.wakeAt);
    else this.#lock(row, token, change.lockMs);
    return this.#later({ status: 'committed', released, inbox: inboxOf(row, change.inboxFrom) });
  }

  read(conversation: string): Promise<Conversation> {
    return Promise.resolve(view(this.#rows.get(conversation) ?? emptyRow(conversation)));
  }

  readValue(user: string, name: string): Promise<StoredValue | undefined> {
    const value = this.#values.get(user)?.get(name);
    return Promise.resolve(value && { ...value });
  }

  conversationsOf(user: string): Promise<string[]> {
    return Promise.resolve([...(this.#joined.get(user) ?? [])]);
  }

  eraseUser(user: string, { keepJoined = false }: { keepJoined?: boolean } = {}): Promise<void> {
    this.#values.delete(user);
    if (keepJoined) return Promise.resolve();
    for (const conversation of this.#joined.get(user) ?? [])
      this.#rows.get(conversation)?.members.delete(user);
    this.#joined.delete(user);
    return Promise.resolve();
  }

  ping(): Promise<void> {
    return Promise.resolve();
  }

  /** There is nothing to let go of, so the store stays usable: a test can hand it to a second bot. */
  close(): Promise<void> {
    return Promise.resolve();
  }

  /**
   * Answers writes together, on the event loop's next round. A long inbox then cannot hold the loop, and
   * conversations go through each stage of a turn side by side, which keeps the processor's caches warm.
   */
  #later<Result>(result: Result): Promise<Result> {
    this.#group ??= setImmediate().then(() => (this.#group = undefined));
    return this.#group.then(() => result);
  }

  #lease(row: Row, lockMs: number): Lease {
    const recovered = row.lock !== undefined;
    const token = String(++this.#serial);
    this.#wakeUps.delete(row);
    this.#lock(row, token, lockMs);
    return { conversation: row.conversation, token, recovered, ...view(row) };
  }

  #lock(row: Row, token: string, lockMs: number): void {
    row.lock = { token, expiresAt: Date.now() + lockMs };
    this.#locks.set(row, row.lock.expiresAt);
  }

  #release(row: Row, wakeAt: number | undefined): void {
    row.lock = undefined;
    this.#locks.delete(row);
    if (row.state === undefined && row.inbox.size === 0) {
      for (const user of row.members) this.#leave(row, user);
      this.#rows.delete(row.conversation);
    } else if (wakeAt !== undefined) {
      this.#wakeUps.set(row, wakeAt);
    }
  }

  #leave(row: Row, user: string): void {
    row.members.delete(user);
    const conversations = this.#joined.get(user);
    conversations?.delete(row.conversation);
    if (conversations?.size === 0) this.#joined.delete(user);
  }
}

function emptyRow(conversation: string): Row {
  return { conversation, inbox: new Map(), consumed: new Set(), members: new Set() };
}

function isLocked({ lock }: Row): boolean {
  return lock !== undefined && lock.expiresAt > Date.now();
}

function view(row: Row): Conversation {
  return { state: row.state, outbox: row.outbox, inbox: inboxOf(row) };
}

function inboxOf(row: Row, from = 0): InboxEntry[] {
  const inbox: InboxEntry[] = [];
  let place = 0;
  for (const [id, data] of row.inbox) if (place++ >= from) inbox.push({ id, data });
  return inbox;
}

function consume({ inbox, consumed }: Row, id: string): void {
  if (!inbox.delete(id)) return;
  consumed.add(id);
  if (consumed.size <= REMEMBERED_IDS) return;
  const [oldest] = consumed;
  if (oldest !== undefined) consumed.delete(oldest);
}
