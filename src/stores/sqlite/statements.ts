import type { Database } from './database.js';

export type Statements = ReturnType<typeof prepare>;

type Lock = [key: number, token: string | null, due: number | null, waiting: number];

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the type would repeat the list
export function prepare(db: Database) {
  return {
    layout: db.query<[number]>('SELECT version FROM turnwise_layout'),

    forAccept: db.query<[...Lock, state: string | null, known: number]>(`
      SELECT key, token, due, waiting, iif(token IS NULL OR due <= ?3, state, NULL),
        EXISTS (SELECT 1 FROM turnwise_consumed WHERE conversation = key AND id = ?2)
          OR EXISTS (SELECT 1 FROM turnwise_inbox WHERE conversation = key AND id = ?2)
      FROM turnwise_conversations WHERE id = ?1`),
    forCommit: db.query<[...Lock, consumed: number, hasState: number]>(`
      SELECT key, token, due, waiting, consumed, state IS NOT NULL FROM turnwise_conversations WHERE id = ?`),
    forRead: db.query<[key: number, waiting: number, state: string | null]>(
      'SELECT key, waiting, state FROM turnwise_conversations WHERE id = ?',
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
      UPDATE turnwise_conversations SET token = ?2, due = ?3, waiting = ?4, consumed = ?5, state = iif(?6, ?7, state)
      WHERE key = ?1`),
    remove: db.command('DELETE FROM turnwise_conversations WHERE key = ?'),

    inbox: db.query<[json: string]>(`
      SELECT json_group_array(json_object('id', id, 'data', data) ORDER BY position)
      FROM turnwise_inbox WHERE conversation = ?`),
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
    dropMembers: db.command('DELETE FROM turnwise_members WHERE conversation = ?'),
    eraseMember: db.command('DELETE FROM turnwise_members WHERE user = ?'),
  };
}
