import { randomUUID } from 'node:crypto';
import { LAYOUT } from '../layout.js';
import { TIMEOUT_MS } from '../limits.js';
import type { Method } from '../method.js';
import type { Change, CommitResult, Conversation, InboxEntry, Lease, Store, StoredValue } from '../store.js';
import { CallGroups } from './call-groups.js';
import { Caller } from './caller.js';
import type { Driver } from './driver.js';
import { ServerUrl } from './server-url.js';

/** These lock rows of many conversations, or fail for reasons that need not concern a group. */
const SENT_ALONE = new Set<Method>(['claim', 'eraseUser', 'ping']);

/** A store on a database server. `fresh` in a call is a text never used before, for tokens and revisions. */
export class ServerStore implements Store {
  readonly keepsOutbox = true;
  readonly #url: ServerUrl;
  readonly #driver: Driver;
  readonly #caller: Caller;
  readonly #groups: CallGroups;
  #closed: Promise<void> | undefined;

  static async open(text: string, driver: (url: ServerUrl) => Promise<Driver>): Promise<ServerStore> {
    const url = new ServerUrl(text);
    let store: ServerStore | undefined;
    try {
      store = new ServerStore(url, await driver(url));
      const timeoutMs = Math.max(url.timeoutMs, TIMEOUT_MS);
      await store.#caller.call(timeoutMs, performance.now(), (connection) => connection.setUp());
      return store;
    } catch (error) {
      await store?.close();
      throw url.error(`Cannot open the store ${url.label}`, error);
    }
  }

  private constructor(url: ServerUrl, driver: Driver) {
    this.#url = url;
    this.#driver = driver;
    this.#caller = new Caller(driver);
    this.#groups = new CallGroups({
      send: (calls, since) =>
        this.#caller.call(url.timeoutMs, since, (connection, deadline) =>
          connection.send({ layout: LAYOUT, deadline, calls }),
        ),
      isRollback: (error) => driver.isRollback(error),
    });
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
    return (this.#closed ??= this.#groups.settled().then(() => this.#driver.close()));
  }

  async #call<T>(method: Method, args: { conversation?: string; [name: string]: unknown }): Promise<T> {
    try {
      if (this.#closed) throw new Error('it is closed.');
      const json = JSON.stringify({ method, ...args });
      return (await this.#groups.call({
        json,
        conversation: args.conversation,
        alone: SENT_ALONE.has(method),
      })) as T;
    } catch (error) {
      throw this.#url.error(`The store ${this.#url.label} failed`, error);
    }
  }
}

/** JSON has no Infinity, and a negative limit means something else to each database. */
function countable(count: number): number {
  return Math.min(Math.max(count, 0), 2 ** 31 - 1);
}
