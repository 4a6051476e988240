import { LAYOUT } from '../layout.js';

// SQLite writes a row whole, so the state has one of its own, which locking and delivering leave alone.
const STATES = 'CREATE TABLE turnwise_states (conversation INTEGER PRIMARY KEY, state TEXT NOT NULL);';

// `due` is when the lock expires if there is a token, and the wake-up time if not.
// `waiting` counts the inbox and `consumed` every entry that has left it, which spares a turn those queries.
export const TABLES = `
  CREATE TABLE turnwise_layout (version INTEGER NOT NULL);
  INSERT INTO turnwise_layout VALUES (${LAYOUT});
  CREATE TABLE turnwise_conversations (
    key INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, token TEXT, due REAL,
    waiting INTEGER NOT NULL DEFAULT 0, consumed INTEGER NOT NULL DEFAULT 0, outbox TEXT
  );
  ${STATES}
  CREATE INDEX turnwise_locks ON turnwise_conversations (due) WHERE token IS NOT NULL;
  CREATE INDEX turnwise_wake_ups ON turnwise_conversations (due) WHERE token IS NULL AND due IS NOT NULL;
  CREATE TABLE turnwise_inbox (
    position INTEGER PRIMARY KEY, conversation INTEGER NOT NULL, id TEXT NOT NULL, data TEXT NOT NULL,
    UNIQUE (conversation, id)
  );
  CREATE TABLE turnwise_consumed (
    conversation INTEGER, id TEXT, position INTEGER NOT NULL, PRIMARY KEY (conversation, id)
  ) WITHOUT ROWID;
  CREATE TABLE turnwise_members (conversation INTEGER, user TEXT, PRIMARY KEY (conversation, user)) WITHOUT ROWID;
  CREATE INDEX turnwise_members_by_user ON turnwise_members (user);
  CREATE TABLE turnwise_values (
    user TEXT NOT NULL, name TEXT NOT NULL, revision TEXT NOT NULL, data TEXT NOT NULL, UNIQUE (user, name)
  );`;

export const FROM_LAYOUT_1 = `
  ${STATES}
  INSERT INTO turnwise_states SELECT key, state FROM turnwise_conversations WHERE state IS NOT NULL;
  ALTER TABLE turnwise_conversations DROP COLUMN state;
  ALTER TABLE turnwise_conversations ADD COLUMN outbox TEXT;
  UPDATE turnwise_layout SET version = ${LAYOUT};`;
