import { readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import Libsql from 'libsql';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { openStore } from '../../../src/stores/open-store.js';
import { Database, type Query } from '../../../src/stores/sqlite/database.js';
import { sqliteStores } from '../../support/stores.js';
import {
  entry,
  inProcess,
  lock,
  lockMs,
  messageOf,
  numbered,
  open,
  roomy,
  turn,
  workAroundState,
} from './support.js';

const stores = sqliteStores();
afterAll(stores.cleanUp);

const newPath = () => stores.url().slice('sqlite:'.length);

function connect(path: string) {
  const db = new Libsql(path, { timeout: 5000 });
  onTestFinished(() => void db.close());
  return db;
}

async function openBoth() {
  const path = newPath();
  return { path, store: await open(`sqlite:${path}`), db: connect(path) };
}

it('fails only the call at fault in a group, and keeps none of its writes', async () => {
  const { store, db } = await openBoth();
  db.exec(`CREATE TRIGGER fault BEFORE UPDATE ON turnwise_conversations WHEN new.id = '3' AND new.consumed = 1
    BEGIN SELECT RAISE(ABORT, 'no threes'); END`);
  const leases = await Promise.all(numbered(8).map((id) => lock(store, id)));
  const outcomes = await Promise.allSettled(
    leases.map(({ conversation, token }) =>
      store.commit(conversation, token, { lockMs, state: conversation, consumed: ['first'], joined: ['u'] }),
    ),
  );
  expect(outcomes.filter(({ status }) => status === 'rejected')).toMatchObject([
    { reason: { message: expect.stringContaining('no threes') } },
  ]);
  expect((await store.conversationsOf('u')).sort()).toEqual(numbered(8).filter((id) => id !== '3'));
  expect(await store.read('3')).toEqual({ inbox: [entry('first')] });
});

it.each([undefined, true, {}, () => 'x'])('fails only the call that was given %s for text', async (data) => {
  const { store } = await openBoth();
  const outcomes = await Promise.allSettled([
    store.accept('bad', { id: 'a', data: data as never }, roomy),
    store.accept('good', entry('a'), roomy),
  ]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  await store.ping();
});

it('writes simultaneous calls in one transaction', async () => {
  const { store, path } = await openBoth();
  const before = (await stat(`${path}-wal`)).size;
  await Promise.all(numbered(32).map((id) => lock(store, id)));
  // Each transaction adds at least a page to the log.
  expect((await stat(`${path}-wal`)).size - before).toBeLessThan(16 * 4096);
});

it('does not write a large state again to lock, deliver, renew or release', async () => {
  const { store, path } = await openBoth();
  await turn(store, 'c', { state: 'x'.repeat(1_000_000) });
  const before = (await stat(`${path}-wal`)).size;
  await workAroundState(store, 'c');
  expect((await stat(`${path}-wal`)).size - before).toBeLessThan(200_000);
});

it('writes nothing, and needs no write lock, to claim when nothing is due', async () => {
  const { store, path, db } = await openBoth();
  await turn(store, 'later', { release: { wakeAt: 100 } });
  await lock(store, 'held');
  const before = await readFile(`${path}-wal`);
  db.exec('BEGIN IMMEDIATE');
  expect(await store.claim({ now: 99, limit: 10, lockMs })).toEqual([]);
  db.exec('ROLLBACK');
  expect(before.equals(await readFile(`${path}-wal`))).toBe(true);
});

it('gives up on a file that stays locked, and works again once it is free', async () => {
  const { store, db } = await openBoth();
  db.exec('BEGIN IMMEDIATE');
  const refused = messageOf(store.accept('c', entry('a'), roomy));
  const read = store.read('c');
  expect(await refused).toMatch(/failed: database is locked/);
  expect(await read).toEqual({ inbox: [] });
  const waiting = store.accept('c', entry('a'), roomy);
  // This timer could not fire if the wait blocked the event loop.
  setTimeout(() => db.exec('ROLLBACK'), 50);
  expect((await waiting).status).toBe('accepted');
});

it('keeps no lock or snapshot from a read that found the file busy', () => {
  const path = newPath();
  const db = new Database(path);
  onTestFinished(() => db.close());
  // Out of WAL mode, as a new file is, a writer can be made to keep readers out.
  db.query('PRAGMA journal_mode = DELETE').get([]);
  const read = (query: Query<unknown[]>) => db.transaction('read', () => query.get([]));
  const [first, second] = [1, 2].map(() => db.query('SELECT version FROM turnwise_layout'));
  const other = connect(path);
  other.exec('BEGIN EXCLUSIVE');
  expect(() => read(first!)).toThrow('database is locked');
  other.exec('COMMIT');
  expect(read(second!)).toEqual([2]);
  other.exec('UPDATE turnwise_layout SET version = 3');
  expect(read(second!)).toEqual([3]);
});

it('refuses a newer layout, and leaves the file as it was', async () => {
  const path = newPath();
  connect(path).exec('CREATE TABLE turnwise_layout (version); INSERT INTO turnwise_layout VALUES (3)');
  const before = await readFile(path);
  expect(await messageOf(openStore(`sqlite:${path}`))).toMatch(/layout version 3.*Upgrade turnwise/);
  expect(before.equals(await readFile(path))).toBe(true);
});

it('stops writing when a newer version upgrades the file under it', async () => {
  const { store, db } = await openBoth();
  db.exec('UPDATE turnwise_layout SET version = 3');
  expect(await messageOf(store.accept('c', entry('a'), roomy))).toMatch(/layout version 3/);
  db.exec('UPDATE turnwise_layout SET version = 2');
  expect(await store.read('c')).toEqual({ inbox: [] });
});

it('refuses a file that is no database, and leaves it as it was', async () => {
  for (const text of ['Dear diary\n', 'Dear diary\n'.repeat(1000)]) {
    const path = newPath();
    await writeFile(path, text);
    expect(await messageOf(openStore(`sqlite:${path}`))).toBe(
      `Cannot open the store sqlite:${path}: file is not a database`,
    );
    expect(await readFile(path, 'utf8')).toBe(text);
  }
});

it('names what is wrong with a path', async () => {
  const folder = dirname(newPath());
  expect(await messageOf(openStore(`sqlite:${folder}`))).toMatch(/it is a folder/);
  expect(await messageOf(openStore(`sqlite:${folder}/missing/bot.db`))).toMatch(/its folder does not exist/);
});

it('takes a path as it is written, relative or after two slashes', async () => {
  const path = join(dirname(newPath()), 'my böt #1 100%.db');
  await turn(await open(`sqlite:${relative('.', path)}`), 'c');
  expect((await (await open(`sqlite://${path}`)).read('c')).state).toBe('state');
  expect((await stat(path)).isFile()).toBe(true);
});

it('leaves one file after close, with no trace of consumed or erased text', async () => {
  const path = newPath();
  const store = await open(`sqlite:${path}`);
  const data = 'a secret '.repeat(2000);
  const { lease } = await store.accept('c', { id: 'a', data }, roomy);
  const values = [{ user: 'u', name: 'n', data }];
  await store.commit('c', lease!.token, { lockMs, state: 'kept', consumed: ['a'], values, release: {} });
  await store.eraseUser('u');
  await store.close();
  await expect(stat(`${path}-wal`)).rejects.toThrow('ENOENT');
  const file = await readFile(path);
  expect([file.includes('kept'), file.includes('a secret')]).toEqual([true, false]);
});

it('lets the process exit cleanly in the middle of a write', async () => {
  const body = `
    setTimeout(() => process.exit(0), 100);
    for (let n = 0; ; n++) {
      await Promise.all(Array.from({ length: 500 }, (_, c) => store.accept(n + ' ' + c, { id: 'a', data: '' }, roomy)));
    }`;
  expect(await inProcess(stores.url(), body)).toEqual({ stdout: '', stderr: '' });
});
