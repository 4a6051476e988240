import { LAYOUT } from '../layout.js';
import { FUNCTIONS } from './functions.js';
import { TABLES } from './tables.js';

// Every call begins by reading `layout`, so locking that table waits for the calls under way and holds back
// new ones, which then find a version that they do not know. `serve` is replaced and never dropped, since it
// is what tells them so. No row is rewritten, and no table is added that a role would need new rights to.
const FROM_LAYOUT_1 = `
  SET LOCAL lock_timeout = '3s';
  LOCK TABLE layout;
  ALTER TABLE conversations ADD COLUMN outbox text;
  DROP FUNCTION inbox_of(conversations), take_lock(conversations, text, float8), drop_members(conversations);
  UPDATE layout SET version = ${LAYOUT};`;

/**
 * Checks the server, and creates or upgrades the schema. It is one message and so one transaction.
 * `IF NOT EXISTS` would neither be safe in a race nor work without rights.
 */
export function setUpSql(schema: string): string {
  return `
    SET LOCAL search_path = "${schema}", pg_temp;
    DO $set_up$ DECLARE upgrading boolean := false; BEGIN
      IF current_setting('transaction_isolation') <> 'read committed' THEN
        RAISE 'it needs default_transaction_isolation = read committed, which ALTER ROLE can set for this user.';
      END IF;
      IF current_setting('server_encoding') <> 'UTF8' THEN
        RAISE 'the database has the encoding %, and must have UTF8.', current_setting('server_encoding');
      END IF;
      PERFORM pg_advisory_xact_lock(hashtextextended('turnwise ${schema}', 0));

      IF EXISTS (SELECT FROM pg_tables WHERE schemaname = '${schema}' AND tablename = 'layout') THEN
        upgrading := (SELECT max(version) FROM "${schema}".layout) = 1;
        IF upgrading IS NOT TRUE THEN RETURN; END IF;
        ${FROM_LAYOUT_1}
      ELSE
        IF NOT EXISTS (SELECT FROM pg_namespace WHERE nspname = '${schema}') THEN CREATE SCHEMA "${schema}"; END IF;
        ${TABLES}
      END IF;
      ${FUNCTIONS}
    EXCEPTION WHEN OTHERS THEN
      IF NOT upgrading THEN RAISE; END IF;
      RAISE 'it has layout version 1, and could not be upgraded: %.%', SQLERRM, CASE SQLSTATE
        WHEN '42501' THEN ' Open it once as the role that owns the schema ${schema}, its tables and its functions.'
        WHEN '55P03' THEN ' Try again when no backup or other long transaction is using its tables.'
        ELSE '' END;
    END $set_up$;
    SELECT json_build_object('clock', date_part('epoch', clock_timestamp()) * 1000, 'layout', max(version))::text AS reply
    FROM "${schema}".layout`;
}
