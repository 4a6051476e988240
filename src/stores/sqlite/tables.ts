import { LAYOUT } from '../layout.js';

// `due` is when the lock expires if there is a token, and the wake-up time if not.
// `waiting` counts the inbox and `consumed` every entry that has left it, which spares a turn those queries.
// SQLite writes a row whole, so the state has one of its own, which locking and delivering leave alone.
const CONVERSATIONS = `
  CREATE TABLE turnwise_conversations (
    key INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, token TEXT, due REAL,
    waiting INTEGER NOT NULL DEFAULT 0, consumed INTEGER NOT NULL DEFAULT 0, outbox TEXT
  );
  CREATE TABLE turnwise_states (conversation INTEGER PRIMARY KEY, state TEXT NOT NULL);
  CREATE INDEX turnwise_locks ON turnwise_conversations (due) WHERE token IS NOT NULL;
  CREATE INDEX turnwise_wake_ups ON turnwise_conversations (due) WHERE token IS NULL AND due IS NOT NULL;`;

export const TABLES = `
  CREATE TABLE turnwise_layout (version INTEGER NOT NULL);
  INSERT INTO turnwise_layout VALUES (${LAYOUT});
  ${CONVERSATIONS}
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

// Dropping the column instead would leave the rows spread over nearly empty pages, which are never reused.
export const FROM_LAYOUT_1 = `
  DROP INDEX turnwise_locks;
  DROP INDEX turnwise_wake_ups;
  ALTER TABLE turnwise_conversations RENAME TO turnwise_old;
  ${CONVERSATIONS}
  INSERT INTO turnwise_conversations SELECT key, id, token, due, waiting, consumed, NULL FROM turnwise_old;
  INSERT INTO turnwise_states SELECT key, state FROM turnwise_old WHERE state IS NOT NULL;
  DROP TABLE turnwise_old;
  UPDATE turnwise_layout SET version = ${LAYOUT};`;
