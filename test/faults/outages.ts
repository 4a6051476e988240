import { setTimeout as delay } from 'node:timers/promises';
import Libsql from 'libsql';
import { startProxy } from '../support/tcp-proxy.js';
import { until } from './bot-process.js';

/** One process's way to the store, which can be made to fail. */
export interface Link {
  url: string;
  /** `choice`, from 0 to 1, picks the kind of failure. */
  interrupt(ms: number, choice: number): Promise<void>;
  close(): Promise<void>;
}

export async function linkTo(store: string): Promise<Link> {
  if (store.startsWith('sqlite:')) {
    return {
      url: store,
      interrupt: (ms) => lockFile(store.slice('sqlite:'.length), ms),
      close: async () => {},
    };
  }
  const proxy = await startProxy(store);
  return {
    url: proxy.url,
    close: () => proxy.close(),
    async interrupt(ms, choice) {
      const kind = (['answers lost', 'refused', 'late'] as const)[Math.floor(choice * 3)];
      if (kind === 'refused') proxy.refuse();
      else proxy.stall(kind === 'late' ? 'requests' : 'replies');
      await delay(ms);
      if (kind === 'answers lost') proxy.cut();
      proxy.restore();
    },
  };
}

/** SQLite has no connection to cut. Its outage is another program that keeps the file locked. */
async function lockFile(path: string, ms: number) {
  const database = new Libsql(path);
  try {
    await until(() => tryLock(database));
    await delay(ms);
    database.exec('ROLLBACK');
  } finally {
    database.close();
  }
}

/** SQLite's own waiting would block this process, which is also the channel. */
function tryLock(database: Libsql.Database) {
  try {
    database.exec('BEGIN IMMEDIATE');
    return true;
  } catch (error) {
    if (String(error).includes('database is locked')) return false;
    throw error;
  }
}
