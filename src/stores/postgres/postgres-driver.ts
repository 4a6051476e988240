import type { PoolClient, QueryResult } from 'pg';
import { TIMEOUT_MS } from '../limits.js';
import { type Driver, loadPeer, type Reply } from '../server/driver.js';
import type { ServerUrl } from '../server/server-url.js';
import { setUpSql } from './set-up.js';

/** Codes for trouble with the connection, a pooler or the server as a whole. These may come after a commit. */
const OUTAGE = /^(08|53|57P|58|XX|40003|$)/;

export async function postgresDriver(url: ServerUrl): Promise<Driver> {
  const { Pool, DatabaseError } = (await loadPeer('pg', () => import('pg'))).default;
  const pool = new Pool({
    connectionString: url.forClient().href,
    fallback_application_name: 'turnwise',
    connectionTimeoutMillis: Math.max(url.timeoutMs, TIMEOUT_MS) + 100,
    allowExitOnIdle: true,
  });
  // The pool drops a broken connection, and a call that was using it rejects with the same error.
  const alreadyHandled = (): void => undefined;
  pool.on('error', alreadyHandled).on('connect', (client) => client.on('error', alreadyHandled));
  // Text, since the application may have given pg a parser of its own for JSON. Unnamed, for PgBouncer.
  const serve = `SELECT "${url.namespace}".serve($1)::text AS reply`;

  return {
    async connect() {
      const client = await pool.connect();
      return {
        setUp: () => setUp(client, url.namespace),
        async send({ layout, deadline, calls }) {
          const request = `{"layout":${layout},"deadline":${deadline},"calls":[${calls.join()}]}`;
          return readReply(await client.query(serve, [request]));
        },
        release: (suspect) => client.release(suspect),
      };
    },
    isAnswer: (error) => error instanceof DatabaseError,
    isRollback: (error) => error instanceof DatabaseError && !OUTAGE.test(error.code ?? ''),
    close: () => pool.end(),
  };
}

async function setUp(client: PoolClient, schema: string): Promise<Reply> {
  const results = await client.query(setUpSql(schema));
  return readReply((results as unknown as QueryResult[]).at(-1));
}

function readReply(result: QueryResult<{ reply: string }> | undefined): Reply {
  return JSON.parse(result?.rows[0]?.reply ?? '') as Reply;
}
