import { randomBytes } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import pg from 'pg';

/**
 * A place for test databases. `url()` names a new, empty one, and `url(name)` the same one each time.
 * `cleanUp()` deletes all that were named. Those on servers are `available` when their variable is set:
 *
 *     describe.each(durableStores())('$kind', (stores) => { afterAll(stores.cleanUp); … });
 */
export interface TestStores {
  kind: 'sqlite' | 'postgres' | 'redis';
  available: boolean;
  url: (name?: string) => string;
  cleanUp: () => Promise<void>;
}

const freshName = () => `test_${randomBytes(8).toString('hex')}`;

export function sqliteStores(): TestStores {
  let folder: string | undefined;
  return {
    kind: 'sqlite',
    available: true,
    url: (name = freshName()) =>
      `sqlite:${join((folder ??= mkdtempSync(join(tmpdir(), 'turnwise-'))), `${name}.db`)}`,
    async cleanUp() {
      if (folder) await rm(folder, { recursive: true, force: true });
      folder = undefined;
    },
  };
}

export function postgresStores() {
  return serverStores('postgres', process.env.TURNWISE_TEST_POSTGRES, async (server, namespaces) => {
    const client = new pg.Client(server);
    await client.connect();
    try {
      for (const namespace of namespaces) await client.query(`DROP SCHEMA IF EXISTS "${namespace}" CASCADE`);
    } finally {
      await client.end();
    }
  });
}

export function redisStores() {
  return serverStores('redis', process.env.TURNWISE_TEST_REDIS, async (server, namespaces) => {
    const client = new Redis(server, { retryStrategy: null });
    try {
      for await (const keys of client.scanStream({ count: 5000 }) as AsyncIterable<string[]>) {
        const ours = keys.filter((key) => namespaces.has(key.slice(0, key.indexOf(':'))));
        if (ours.length > 0) await client.unlink(ours);
      }
    } finally {
      client.disconnect();
    }
  });
}

/** The durable stores that can be tested here. SQLite always can. */
export function durableStores() {
  return [sqliteStores(), postgresStores(), redisStores()].filter(({ available }) => available);
}

function serverStores(
  kind: TestStores['kind'],
  server = '',
  drop: (server: string, namespaces: Set<string>) => Promise<void>,
): TestStores {
  const namespaces = new Set<string>();
  return {
    kind,
    available: server !== '',
    url(name = freshName()) {
      namespaces.add(name);
      const url = new URL(server);
      url.searchParams.set('namespace', name);
      return url.href;
    },
    async cleanUp() {
      if (namespaces.size > 0) await drop(server, namespaces);
      namespaces.clear();
    },
  };
}
