import { MemoryStore } from './memory-store.js';
import { postgresDriver } from './postgres/postgres-driver.js';
import { redisDriver } from './redis/redis-driver.js';
import { ServerStore } from './server/server-store.js';
import { SqliteStore } from './sqlite/sqlite-store.js';
import type { Store } from './store.js';

const FORMS = 'memory:, sqlite:path, postgres://host/database or redis://host';

/** Opens the store at `memory:`, `sqlite:path`, `postgres://…` or `redis://…`, and sets it up on first use. */
export async function openStore(url: string): Promise<Store> {
  // An unset environment variable gets here as undefined, whatever the type says.
  const text = typeof url === 'string' ? url.trim() : '';
  if (!text) throw new Error(`The store URL is empty. Use ${FORMS}.`);

  const [, scheme = '', rest = ''] = /^([a-z][a-z\d+.-]*):(.*)$/is.exec(text) ?? [];
  switch (scheme.toLowerCase()) {
    case 'memory':
      if (rest !== '' && rest !== '//')
        throw new Error('The store URL memory: takes nothing after the colon.');
      return new MemoryStore();
    case 'sqlite':
      return SqliteStore.open(rest);
    case 'postgres':
    case 'postgresql':
      return ServerStore.open(text, postgresDriver);
    case 'redis':
    case 'rediss':
      return ServerStore.open(text, redisDriver);
    default:
      // Only a sure scheme is quoted: any other part may be a password.
      throw new Error(
        rest.startsWith('//')
          ? `There is no store for ${scheme}:// URLs. Use ${FORMS}.`
          : `The store URL does not start with a known scheme. Use ${FORMS}.`,
      );
  }
}
