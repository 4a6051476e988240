import type { PoolClient, QueryResult } from 'pg';
import { TIMEOUT_MS } from '../limits.js';
import { type Driver, loadPeer, type Reply } from '../server/driver.js';
import type { ServerUrl } from '../server/server-url.js';
import { FUNCTIONS } from './functions.js';
import { TABLES } from './tables.js';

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
        send: async (request) => readReply(await client.query(serve, [JSON.stringify(request)])),
        release: (suspect) => client.release(suspect),
      };
    },
    isAnswer: (error) => error instanceof DatabaseError,
    close: () => pool.end(),
  };
}

/** One message and so one transaction. `IF NOT EXISTS` would neither be safe in a race nor work without rights. */
async function setUp(client: PoolClient, schema: string): Promise<Reply> {
  const results = await client.query(`
    SET LOCAL search_path = "${schema}", pg_temp;
    DO $set_up$ BEGIN
      IF current_setting('transaction_isolation') <> 'read committed' THEN
        RAISE 'it needs default_transaction_isolation = read committed, which ALTER ROLE can set for this user.';
      END IF;
      IF current_setting('server_encoding') <> 'UTF8' THEN
        RAISE 'the database has the encoding %, and must have UTF8.', current_setting('server_encoding');
      END IF;
      PERFORM pg_advisory_xact_lock(hashtextextended('turnwise ${schema}', 0));
      IF EXISTS (SELECT FROM pg_tables WHERE schemaname = '${schema}' AND tablename = 'layout') THEN RETURN; END IF;
      IF NOT EXISTS (SELECT FROM pg_namespace WHERE nspname = '${schema}') THEN CREATE SCHEMA "${schema}"; END IF;
      ${TABLES}
      ${FUNCTIONS}
    END $set_up$;
    SELECT json_build_object('clock', date_part('epoch', clock_timestamp()) * 1000, 'layout', max(version))::text AS reply
    FROM "${schema}".layout`);
  return readReply((results as unknown as QueryResult[]).at(-1));
}

function readReply(result: QueryResult<{ reply: string }> | undefined): Reply {
  return JSON.parse(result?.rows[0]?.reply ?? '') as Reply;
}
