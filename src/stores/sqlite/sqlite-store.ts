import { resolve } from 'node:path';
import { reasonOf } from '../../reason.js';
import type { Method } from '../method.js';
import type { Change, CommitResult, Conversation, InboxEntry, Lease, Store, StoredValue } from '../store.js';
import { checkWritable, dangerAt, readOnlyFolder } from './location.js';
import type { Operations } from './protocol.js';
import { WorkerClient } from './worker-client.js';

/** A file that any number of processes on one machine may share. The work is done in a thread. */
export class SqliteStore implements Store {
  readonly keepsOutbox = true;

  /** `location` is what follows `sqlite:`: a path as it is written, or `//` and a path. */
  static async open(location: string): Promise<SqliteStore> {
    const given = location.replace(/^\/\/(\/(?=[a-z]:))?/i, '');
    if (given === '') throw new Error('The store URL sqlite: needs a path, as in sqlite:bot.db.');
    if (/^\/?:memory:$/.test(given)) throw new Error('For a store in memory, use the URL memory:.');
    const path = resolve(given);
    const danger = await dangerAt(path);
    if (danger) process.emitWarning(`The store sqlite:${path} is not safe. ${danger}`);
    try {
      await checkWritable(path);
      return new SqliteStore(await WorkerClient.start(path));
    } catch (error) {
      const why = (await readOnlyFolder(path)) ?? reasonOf(error);
      throw new Error(`Cannot open the store sqlite:${path}: ${why}`, { cause: error });
    }
  }

  private constructor(private readonly worker: WorkerClient) {}

  accept(
    conversation: string,
    entry: InboxEntry,
    options: { lockMs: number; maxWaiting: number },
  ): ReturnType<Store['accept']> {
    return this.#call('accept', conversation, entry, options);
  }

  claim(options: { now: number; limit: number; lockMs: number }): Promise<Lease[]> {
    return this.#call('claim', options);
  }

  commit(conversation: string, token: string, change: Change): Promise<CommitResult> {
    return this.#call('commit', conversation, token, change);
  }

  read(conversation: string): Promise<Conversation> {
    return this.#call('read', conversation);
  }

  readValue(user: string, name: string): Promise<StoredValue | undefined> {
    return this.#call('readValue', user, name);
  }

  conversationsOf(user: string): Promise<string[]> {
    return this.#call('conversationsOf', user);
  }

  eraseUser(user: string, options?: { keepJoined?: boolean }): Promise<void> {
    return this.#call('eraseUser', user, options);
  }

  ping(): Promise<void> {
    return this.#call('ping');
  }

  close(): Promise<void> {
    return this.worker.close();
  }

  #call<M extends Method>(method: M, ...args: Parameters<Operations[M]>): Promise<ReturnType<Operations[M]>> {
    return this.worker.call([method, ...args]) as Promise<ReturnType<Operations[M]>>;
  }
}
