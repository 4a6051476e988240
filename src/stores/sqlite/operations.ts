import { randomUUID } from 'node:crypto';
import { FORGET_EVERY, REMEMBERED_IDS } from '../limits.js';
import type { Change, CommitResult, Conversation, InboxEntry, Lease, StoredValue } from '../store.js';
import type { Operations } from './protocol.js';
import type { Statements } from './statements.js';

/** Each method runs inside its group's transaction, and decides on `lost` or `conflict` before it writes. */
export class SqliteOperations implements Operations {
  constructor(private readonly sql: Statements) {}

  accept(
    conversation: string,
    entry: InboxEntry,
    { lockMs, maxWaiting }: { lockMs: number; maxWaiting: number },
  ): ReturnType<Operations['accept']> {
    const now = Date.now();
    const row = this.sql.forAccept.get([conversation, entry.id, now]);
    const [found, held = null, due = null, before = 0, known, state, outbox] = row ?? [];
    const status = known ? 'duplicate' : before >= maxWaiting ? 'full' : 'accepted';
    const accepted = status === 'accepted';
    const waiting = accepted ? before + 1 : before;
    if (waiting === 0) return { status };

    const key = found ?? Number(this.sql.create.run([conversation]).lastInsertRowid);
    if (accepted) this.sql.append.run([key, entry.id, entry.data]);
    if (held !== null && due !== null && due > now) {
      if (accepted) this.sql.setLock.run([key, held, due, waiting]);
      return { status };
    }
    const token = randomUUID();
    this.sql.setLock.run([key, token, now + lockMs, waiting]);
    const inbox = before === 0 ? [{ id: entry.id, data: entry.data }] : this.#inbox(key, waiting);
    return {
      status,
      lease: { conversation, token, recovered: held !== null, ...contents(state, outbox, inbox) },
    };
  }

  claim({ now, limit, lockMs }: { now: number; limit: number; lockMs: number }): Lease[] {
    const { expired, awake } = this.due(now, limit);
    return [...expired, ...awake].map((conversation, index) => {
      const [key = 0, waiting = 0, state, outbox] = this.sql.forRead.get([conversation]) ?? [];
      const token = randomUUID();
      this.sql.setLock.run([key, token, Date.now() + lockMs, waiting]);
      const recovered = index < expired.length;
      return { conversation, token, recovered, ...contents(state, outbox, this.#inbox(key, waiting)) };
    });
  }

  /** What `claim` would take. */
  due(now: number, limit: number): { expired: string[]; awake: string[] } {
    // To SQLite a negative limit means none.
    const most = Math.max(0, limit);
    const expired = list<string>(this.sql.expired.get([Date.now(), most]));
    return { expired, awake: list(this.sql.awake.get([now, most - expired.length])) };
  }

  commit(conversation: string, token: string, change: Change): CommitResult {
    const now = Date.now();
    const row = this.sql.forCommit.get([conversation, token]);
    if (!row) return { status: 'lost' };
    const [key, waitingBefore, consumedBefore, hadState] = row;
    const { state, values = [], joined = [], left = [], release } = change;
    if (values.some(({ user, name, revision }) => this.readValue(user, name)?.revision !== revision)) {
      return { status: 'conflict' };
    }

    for (const { user, name, data } of values) this.sql.setValue.run([user, name, randomUUID(), data]);
    if (state === null) {
      this.sql.dropState.run([key]);
      this.sql.dropMembers.run([key]);
    } else if (state !== undefined) this.sql.setState.run([key, state]);
    for (const user of left) this.sql.leave.run([key, user]);
    for (const user of joined) this.sql.join.run([key, user]);
    const consumed = this.#consume(key, change.consumed ?? [], consumedBefore);
    const waiting = waitingBefore - (consumed - consumedBefore);

    const released = release !== undefined && (release.force === true || waiting === 0);
    if (released && waiting === 0 && (state === undefined ? !hadState : state === null)) {
      this.sql.dropMembers.run([key]);
      this.sql.forget.run([key, consumed]);
      this.sql.remove.run([key]);
    } else {
      const lock = released ? [null, release.wakeAt ?? null] : [token, now + change.lockMs];
      const outbox = state === null ? null : change.outbox;
      this.sql.update.run([key, ...lock, waiting, consumed, outbox === undefined ? 0 : 1, outbox ?? null]);
    }
    return { status: 'committed', released, inbox: this.#inbox(key, waiting, change.inboxFrom) };
  }

  read(conversation: string): Conversation {
    const [key = 0, waiting = 0, state, outbox] = this.sql.forRead.get([conversation]) ?? [];
    return contents(state, outbox, this.#inbox(key, waiting));
  }

  readValue(user: string, name: string): StoredValue | undefined {
    const row = this.sql.value.get([user, name]);
    return row && { data: row[0], revision: row[1] };
  }

  conversationsOf(user: string): string[] {
    return list(this.sql.joined.get([user]));
  }

  eraseUser(user: string, options?: { keepJoined?: boolean }): void {
    this.sql.eraseValues.run([user]);
    if (!options?.keepJoined) this.sql.eraseMember.run([user]);
  }

  ping(): void {
    // Getting here is the check: the group has the write lock and has read the layout version.
  }

  #inbox(key: number, waiting: number, from = 0): InboxEntry[] {
    return waiting <= from ? [] : list(this.sql.inbox.get([key, from]));
  }

  #consume(key: number, ids: readonly string[], before: number): number {
    let count = before;
    for (const id of ids) {
      if (this.sql.take.run([key, id]).changes === 0) continue;
      this.sql.remember.run([key, id, ++count]);
      if (count > REMEMBERED_IDS && count % FORGET_EVERY === 0)
        this.sql.forget.run([key, count - REMEMBERED_IDS]);
    }
    return count;
  }
}

function contents(
  state: string | null | undefined,
  outbox: string | null | undefined,
  inbox: InboxEntry[],
): Conversation {
  return { state: state ?? undefined, outbox: outbox ?? undefined, inbox };
}

function list<T>(row: [json: string] | undefined): T[] {
  return row ? (JSON.parse(row[0]) as T[]) : [];
}
