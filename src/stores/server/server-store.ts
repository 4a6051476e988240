import { randomUUID } from 'node:crypto';
import { LAYOUT } from '../layout.js';
import { TIMEOUT_MS } from '../limits.js';
import type { Change, CommitResult, Conversation, InboxEntry, Lease, Store, StoredValue } from '../store.js';
import { Caller } from './caller.js';
import type { Driver, Request } from './driver.js';
import { ServerUrl } from './server-url.js';

/** A store on a database server. `fresh` in a request is a text never used before, for tokens and revisions. */
export class ServerStore implements Store {
  readonly keepsOutbox = true;
  readonly #url: ServerUrl;
  readonly #caller: Caller;

  static async open(text: string, driver: (url: ServerUrl) => Promise<Driver>): Promise<ServerStore> {
    const url = new ServerUrl(text);
    let caller: Caller | undefined;
    try {
      caller = new Caller(await driver(url));
      await caller.call(Math.max(url.timeoutMs, TIMEOUT_MS), (connection) => connection.setUp());
      return new ServerStore(url, caller);
    } catch (error) {
      await caller?.close();
      throw url.error(`Cannot open the store ${url.label}`, error);
    }
  }

  private constructor(url: ServerUrl, caller: Caller) {
    this.#url = url;
    this.#caller = caller;
  }

  now(): number {
    return this.#caller.now();
  }

  accept(
    conversation: string,
    { id, data }: InboxEntry,
    { lockMs, maxWaiting }: { lockMs: number; maxWaiting: number },
  ): ReturnType<Store['accept']> {
    const most = countable(maxWaiting);
    return this.#call('accept', { conversation, id, data, lockMs, maxWaiting: most, fresh: randomUUID() });
  }

  claim({ now, limit, lockMs }: { now: number; limit: number; lockMs: number }): Promise<Lease[]> {
    return this.#call('claim', { now, limit: countable(limit), lockMs, fresh: randomUUID() });
  }

  commit(conversation: string, token: string, change: Change): Promise<CommitResult> {
    const { lockMs, state, outbox, consumed = [], values = [], joined = [], left = [], release } = change;
    const fresh = randomUUID();
    return this.#call('commit', {
      conversation,
      token,
      lockMs,
      state,
      outbox,
      consumed,
      values,
      joined,
      left,
      inboxFrom: countable(change.inboxFrom ?? 0),
      release,
      fresh,
    });
  }

  read(conversation: string): Promise<Conversation> {
    return this.#call('read', { conversation });
  }

  readValue(user: string, name: string): Promise<StoredValue | undefined> {
    return this.#call('readValue', { user, name });
  }

  conversationsOf(user: string): Promise<string[]> {
    return this.#call('conversationsOf', { user });
  }

  eraseUser(user: string, options?: { keepJoined?: boolean }): Promise<void> {
    return this.#call('eraseUser', { user, keepJoined: options?.keepJoined === true });
  }

  ping(): Promise<void> {
    return this.#call('ping', {});
  }

  close(): Promise<void> {
    return this.#caller.close();
  }

  async #call<T>(method: Request['method'], args: object): Promise<T> {
    try {
      const value = await this.#caller.call(this.#url.timeoutMs, (connection, deadline) =>
        connection.send({ method, layout: LAYOUT, deadline, ...args }),
      );
      return value as T;
    } catch (error) {
      throw this.#url.error(`The store ${this.#url.label} failed`, error);
    }
  }
}

/** JSON has no Infinity, and a negative limit means something else to each database. */
function countable(count: number): number {
  return Math.min(Math.max(count, 0), 2 ** 31 - 1);
}
