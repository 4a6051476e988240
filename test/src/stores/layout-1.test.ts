import { copyFile, readFile } from 'node:fs/promises';
import Libsql from 'libsql';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { openStore } from '../../../src/stores/open-store.js';
import type { Store } from '../../../src/stores/store.js';
import { openReleasedStore } from '../../support/released-store.js';
import { durableStores, postgresStores, sqliteStores, type TestStores } from '../../support/stores.js';
import {
  commit,
  entry,
  inProcess,
  lockMs,
  messageOf,
  namespaceOf,
  numbered,
  open,
  redisClient,
  roomy,
  sqlClient,
  turn,
  until,
  untilBlocking,
  withSetting,
} from './support.js';

// The samples were written by the stores in fixtures/layout-1-stores. One lock in them lasts for centuries.
const fixture = (name: string) => new URL(`../../format/fixtures/layout-1.${name}`, import.meta.url);
const facts = JSON.parse(await readFile(fixture('json'), 'utf8'));
const pathOf = (url: string) => url.slice('sqlite:'.length);

async function loadSample({ kind, url: newUrl }: TestStores) {
  const url = newUrl();
  if (kind === 'sqlite') await copyFile(fixture('sqlite'), pathOf(url));
  else if (kind === 'postgres') {
    const dump = await readFile(fixture('postgres.sql'), 'utf8');
    const withoutPsqlCommands = dump.replace(/^\\\w+ \w+$/gm, '');
    await (await sqlClient(url)).query(withoutPsqlCommands.replaceAll('layout_1_sample', namespaceOf(url)));
  } else {
    const client = redisClient(url);
    for (const [command, key, ...rest] of JSON.parse(await readFile(fixture('redis.json'), 'utf8')))
      await client.call(command, `${namespaceOf(url)}:${key}`, ...rest);
  }
  return url;
}

async function openReleased(url: string) {
  const store = await openReleasedStore(url);
  onTestFinished(() => store.close());
  return store;
}

async function expectWhole(store: Store, kind: string) {
  const { token, revision } = facts[kind];
  expect(await store.read('idle')).toEqual({ state: 'ü "\\ \'😀\n', inbox: [] });
  expect(await store.read('held')).toEqual({ state: 'in a turn', inbox: ['z', 'a', '9'].map(entry) });
  for (const id of ['one', '10', 'z'])
    expect(await store.accept('held', entry(id), roomy)).toEqual({ status: 'duplicate' });
  expect((await store.conversationsOf('ann')).sort()).toEqual(['idle', 'late']);
  expect(await store.readValue('ann', 'city')).toEqual({ data: 'Oslo', revision });
  expect((await store.readValue('bob', 'city'))?.data).toBe('');

  const claim = (now: number) => store.claim({ now, limit: 9, lockMs });
  const lease = { token: expect.any(String), recovered: false, inbox: [] };
  expect(await claim(1999)).toEqual([
    { ...lease, conversation: 'expired', recovered: true, inbox: [entry('one')] },
    { ...lease, conversation: 'early', state: '' },
  ]);
  expect(await claim(2000)).toEqual([{ ...lease, conversation: 'late', state: facts.large }]);

  await store.accept('held', entry('new'), roomy);
  const values = [{ user: 'ann', name: 'city', data: 'Bergen', revision }];
  expect(await store.commit('held', token, { lockMs, consumed: ['z'], values })).toMatchObject({
    inbox: ['a', '9', 'new'].map(entry),
  });
}

describe.each(durableStores())('layout 1 in $kind', (stores) => {
  afterAll(stores.cleanUp);

  it('opens whole, and then keeps an outbox', async () => {
    const store = await open(await loadSample(stores));
    await expectWhole(store, stores.kind);
    await turn(store, 'idle', { state: undefined, outbox: 'x' }, 'three');
    expect(await store.read('idle')).toMatchObject({ state: expect.stringContaining('😀'), outbox: 'x' });
  });

  it('is upgraded by many at once', async () => {
    const url = await loadSample(stores);
    const processes = numbered(3).map(() => inProcess(url, 'await store.ping(); await store.close();'));
    const [[store]] = await Promise.all([Promise.all(numbered(6).map(() => open(url))), ...processes]);
    await expectWhole(store!, stores.kind);
  });

  it('is upgraded under a busy released process, which keeps what it was promised and writes no more', async () => {
    const url = await loadSample(stores);
    const released = await openReleased(url);
    const committed = numbered(6).map(() => 0);
    const accepted = [...committed];
    const refusals = committed
      .map(async (_, lane) => {
        for (let n = 1; ; n++) {
          const { lease } = await released.accept(`c${lane}`, entry(String(n)), roomy);
          accepted[lane] = n;
          await commit(released, lease!, { state: String(n), consumed: [String(n)], release: {} });
          committed[lane] = n;
        }
      })
      .map(messageOf);
    await until(() => expect(Math.min(...committed)).toBeGreaterThan(2));

    const store = await open(url);
    for (const message of await Promise.all(refusals)) expect(message).toMatch(/version 2.*Upgrade turnwise/);
    expect(await messageOf(released.eraseUser('ann'))).toMatch(/version 2.*Upgrade turnwise/);
    expect(await messageOf(openReleasedStore(url))).toMatch(/^Cannot open.*layout version 2/);
    for (const [lane, n] of committed.entries()) {
      const inbox = accepted[lane] === n ? [] : [entry(String(n + 1))];
      expect(await store.read(`c${lane}`)).toEqual({ state: String(n), inbox });
    }
    await expectWhole(store, stores.kind);
  });
});

describe('upgrading SQLite', () => {
  const stores = sqliteStores();
  afterAll(stores.cleanUp);

  it('gives the tables and indexes of a new file', async () => {
    const shapeOf = async (url: string) => {
      await open(url);
      const db = new Libsql(pathOf(url));
      onTestFinished(() => void db.close());
      return db.prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all();
    };
    expect(await shapeOf(await loadSample(stores))).toEqual(await shapeOf(stores.url()));
  });

  it('changes nothing when its last step fails', async () => {
    const url = await loadSample(stores);
    const db = new Libsql(pathOf(url));
    onTestFinished(() => void db.close());
    db.exec(
      `CREATE TRIGGER fault BEFORE UPDATE ON turnwise_layout BEGIN SELECT RAISE(ABORT, 'no room'); END`,
    );
    expect(await messageOf(openStore(url))).toMatch(/layout version 1, and could not be upgraded: no room$/);
    await expectWhole(await openReleased(url), 'sqlite');
  });
});

const postgres = postgresStores();

describe.skipIf(!postgres.available)('upgrading PostgreSQL', () => {
  afterAll(postgres.cleanUp);

  async function shapeOf(url: string) {
    const { rows } = await (
      await sqlClient(url)
    ).query(`
      SELECT pg_get_functiondef(oid) FROM pg_proc WHERE pronamespace = current_schema()::regnamespace
      UNION SELECT indexdef FROM pg_indexes WHERE schemaname = current_schema()
      UNION SELECT concat_ws(' ', attrelid::regclass, attname, attnum, atttypid, attnotnull, attstorage, reloptions)
        FROM pg_attribute JOIN pg_class ON attrelid = oid WHERE relnamespace = current_schema()::regnamespace
      ORDER BY 1`);
    return JSON.stringify(rows, null, 1).replaceAll(namespaceOf(url), '');
  }

  it('gives the tables and functions of a new schema', async () => {
    const [upgraded, fresh] = [await loadSample(postgres), postgres.url()];
    await Promise.all([open(upgraded), open(fresh)]);
    expect(await shapeOf(upgraded)).toBe(await shapeOf(fresh));
  });

  it('waits for a released call that is under way, and refuses one that comes meanwhile', async () => {
    const url = await loadSample(postgres);
    const released = await openReleased(`${url}&timeoutMs=30000`);
    const client = await sqlClient(url);
    const waitingForLayout = (count: number) =>
      until(async () => {
        const locks = await client.query(
          `SELECT FROM pg_locks WHERE relation = 'layout'::regclass AND NOT granted`,
        );
        expect(locks.rowCount).toBe(count);
      });
    await client.query(`BEGIN; SELECT FROM conversations WHERE id = 'idle' FOR UPDATE`);
    const underWay = released.accept('idle', entry('before'), roomy);
    await untilBlocking(client);
    const opening = open(url);
    await waitingForLayout(1);
    const refused = messageOf(released.accept('idle', entry('after'), roomy));
    await waitingForLayout(2);
    await client.query('ROLLBACK');
    expect((await underWay).status).toBe('accepted');
    expect(await refused).toMatch(/layout version 2/);
    expect((await (await opening).read('idle')).inbox).toEqual([entry('before')]);
  });

  it('gives way to a long transaction, and changes nothing', async () => {
    const url = await loadSample(postgres);
    const client = await sqlClient(url);
    await client.query('BEGIN; SELECT FROM conversations');
    expect(await messageOf(openStore(url))).toMatch(/could not be upgraded: .*lock timeout\. Try again when/);
    await client.query('ROLLBACK');
    await expectWhole(await openReleased(url), 'postgres');
  });

  it('tells a role that does not own the schema what to do, and then serves it with the rights it had', async () => {
    const url = await loadSample(postgres);
    const schema = namespaceOf(url);
    // A role that every server has, so the test makes none.
    await (
      await sqlClient(url)
    ).query(`
      GRANT USAGE ON SCHEMA ${schema} TO pg_monitor;
      GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA ${schema} TO pg_monitor`);
    const limited = withSetting(url, 'role=pg_monitor');
    expect(await messageOf(openStore(limited))).toMatch(
      /^Cannot open.*layout version 1, and could not be upgraded: .*Open it once as the role that owns the schema/,
    );
    await (await openReleased(limited)).ping();
    await open(url);
    await expectWhole(await open(limited), 'postgres');
  });
});
