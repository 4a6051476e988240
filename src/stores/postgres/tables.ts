import { LAYOUT } from '../layout.js';

// `due` is when the lock expires if there is a token, and the wake-up time if not.
// `waiting` counts the inbox and `consumed` every entry that has left it, so their sum numbers the next entry.
// A large `state` is stored apart from its row (TOAST), and is not written again unless it is replaced.
// Keys compare as bytes, which is faster and keeps the indexes valid when the system's collations change.
export const TABLES = `
  CREATE TABLE layout (version integer PRIMARY KEY);
  INSERT INTO layout VALUES (${LAYOUT});

  CREATE TABLE conversations (
    id text COLLATE "C" PRIMARY KEY, token text, due float8,
    waiting integer NOT NULL DEFAULT 0, consumed bigint NOT NULL DEFAULT 0, state text, outbox text
  );
  CREATE INDEX locks ON conversations (due) WHERE token IS NOT NULL;
  CREATE INDEX wake_ups ON conversations (due) WHERE token IS NULL AND due IS NOT NULL;

  CREATE TABLE inbox (
    conversation text COLLATE "C", id text COLLATE "C", place bigint NOT NULL, data text NOT NULL,
    PRIMARY KEY (conversation, id)
  );
  CREATE TABLE consumed_ids (
    conversation text COLLATE "C", id text COLLATE "C", place bigint NOT NULL, PRIMARY KEY (conversation, id)
  );
  CREATE TABLE members (conversation text COLLATE "C", user_id text COLLATE "C", PRIMARY KEY (conversation, user_id));
  CREATE INDEX members_by_user ON members (user_id);

  CREATE TABLE user_values (
    user_id text COLLATE "C", name text COLLATE "C", revision text NOT NULL, data text NOT NULL,
    PRIMARY KEY (user_id, name)
  );`;
