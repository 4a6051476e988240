import type { Database } from './database.js';

export type Statements = ReturnType<typeof prepare>;

type Lock = [key: number, token: string | null, due: number | null, waiting: number];
type Texts = [state: string | null, outbox: string | null];

const STATE = '(SELECT state FROM turnwise_states WHERE conversation = key)';

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the type would repeat the list
export function prepare(db: Database) {
  return {
    layout: db.query<[number]>('SELECT version FROM turnwise_layout'),

    forAccept: db.query<[...Lock, known: number, ...Texts]>(`
      SELECT key, token, due, waiting,
        EXISTS (SELECT 1 FROM turnwise_consumed WHERE conversation = key AND id = ?2)
          OR EXISTS (SELECT 1 FROM turnwise_inbox WHERE conversation = key AND id = ?2),
        iif(token IS NULL OR due <= ?3, ${STATE}, NULL), iif(token IS NULL OR due <= ?3, outbox, NULL)
      FROM turnwise_conversations WHERE id = ?1`),
    forCommit: db.query<[key: number, waiting: number, consumed: number, hasState: number]>(`
      SELECT key, waiting, consumed, EXISTS (SELECT 1 FROM turnwise_states WHERE conversation = key)
      FROM turnwise_conversations WHERE id = ? AND token = ?`),
    forRead: db.query<[key: number, waiting: number, ...Texts]>(
      `SELECT key, waiting, ${STATE}, outbox FROM turnwise_conversations WHERE id = ?`,
    ),
    expired: db.query<[json: string]>(`
      SELECT json_group_array(id ORDER BY due) FROM (
        SELECT id, due FROM turnwise_conversations WHERE token IS NOT NULL AND due <= ? ORDER BY due LIMIT ?)`),
    awake: db.query<[json: string]>(`
      SELECT json_group_array(id ORDER BY due) FROM (
        SELECT id, due FROM turnwise_conversations WHERE token IS NULL AND due <= ? ORDER BY due LIMIT ?)`),
    create: db.command('INSERT INTO turnwise_conversations (id) VALUES (?)'),
    setLock: db.command(
      'UPDATE turnwise_conversations SET token = ?2, due = ?3, waiting = ?4 WHERE key = ?1',
    ),
    update: db.command(`
      UPDATE turnwise_conversations SET token = ?2, due = ?3, waiting = ?4, consumed = ?5, outbox = iif(?6, ?7, outbox)
      WHERE key = ?1`),
    remove: db.command('DELETE FROM turnwise_conversations WHERE key = ?'),
    setState: db.command(`
      INSERT INTO turnwise_states (conversation, state) VALUES (?, ?)
      ON CONFLICT (conversation) DO UPDATE SET state = excluded.state`),
    dropState: db.command('DELETE FROM turnwise_states WHERE conversation = ?'),

    inbox: db.query<[json: string]>(`
      SELECT json_group_array(json_object('id', id, 'data', data) ORDER BY position)
      FROM turnwise_inbox WHERE position IN (
        SELECT position FROM turnwise_inbox WHERE conversation = ? ORDER BY position LIMIT -1 OFFSET ?)`),
    append: db.command('INSERT INTO turnwise_inbox (conversation, id, data) VALUES (?, ?, ?)'),
    take: db.command('DELETE FROM turnwise_inbox WHERE conversation = ? AND id = ?'),
    remember: db.command('INSERT INTO turnwise_consumed (conversation, id, position) VALUES (?, ?, ?)'),
    forget: db.command('DELETE FROM turnwise_consumed WHERE conversation = ? AND position <= ?'),

    value: db.query<[data: string, revision: string]>(
      'SELECT data, revision FROM turnwise_values WHERE user = ? AND name = ?',
    ),
    setValue: db.command(`
      INSERT INTO turnwise_values (user, name, revision, data) VALUES (?, ?, ?, ?)
      ON CONFLICT (user, name) DO UPDATE SET revision = excluded.revision, data = excluded.data`),
    eraseValues: db.command('DELETE FROM turnwise_values WHERE user = ?'),

    join: db.command(
      'INSERT INTO turnwise_members (conversation, user) VALUES (?, ?) ON CONFLICT DO NOTHING',
    ),
    joined: db.query<[json: string]>(`
      SELECT json_group_array(id) FROM turnwise_members JOIN turnwise_conversations ON key = conversation
      WHERE user = ?`),
    leave: db.command('DELETE FROM turnwise_members WHERE conversation = ? AND user = ?'),
    dropMembers: db.command('DELETE FROM turnwise_members WHERE conversation = ?'),
    eraseMember: db.command('DELETE FROM turnwise_members WHERE user = ?'),
  };
}
