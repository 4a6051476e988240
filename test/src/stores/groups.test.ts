import { setImmediate as nextRound } from 'node:timers/promises';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { postgresStores, redisStores } from '../../support/stores.js';
import { startProxy } from '../../support/tcp-proxy.js';
import {
  commit,
  entry,
  lock,
  lockMs,
  messageOf,
  numbered,
  open,
  roomy,
  sqlClient,
  turn,
  until,
  untilBlocking,
} from './support.js';

const postgres = postgresStores();
const redis = redisStores();
afterAll(() => Promise.all([postgres.cleanUp(), redis.cleanUp()]));

const statuses = async (calls: Promise<unknown>[]) =>
  (await Promise.allSettled(calls)).map(({ status }) => status);

for (const stores of [postgres, redis]) {
  describe.skipIf(!stores.available)(stores.kind, () => {
    it('gives each of many simultaneous calls its own answer', async () => {
      const store = await open(stores.url());
      const ids = numbered(200).toReversed();
      const leases = await Promise.all(ids.map((id) => lock(store, id, id)));
      expect(leases).toMatchObject(ids.map((id) => ({ conversation: id, inbox: [entry(id)] })));
    });

    it('runs the calls to one conversation in the order in which they were made', async () => {
      const store = await open(`${stores.url()}&timeoutMs=50000`);
      const calls = [];
      for (const id of numbered(300)) {
        calls.push(store.accept('c', entry(id), roomy), store.accept(id, entry(id), roomy));
        if (Number(id) > 100 && Number(id) % 7 === 0) await nextRound();
      }
      expect((await store.read('c')).inbox).toEqual(numbered(300).map(entry));
      await Promise.all(calls);
    });

    it.each([
      ['no text', undefined],
      ['half a surrogate pair', '\ud800'],
      ['what JSON cannot hold', 1n],
    ])('fails only the call that was given %s, and keeps the order of the rest', async (_, data) => {
      const store = await open(stores.url());
      expect(
        await statuses([
          store.accept('c', entry('z'), roomy),
          store.accept('c', { id: 'bad', data: data as never }, roomy),
          store.accept('other', entry('a'), roomy),
          store.accept('c', entry('a'), roomy),
        ]),
      ).toEqual(['fulfilled', 'rejected', 'fulfilled', 'fulfilled']);
      expect((await store.read('c')).inbox).toEqual(['z', 'a'].map(entry));
    });

    it('sends a call that was still queued while this process was blocked past the timeout', async () => {
      const store = await open(`${stores.url()}&timeoutMs=2000`);
      const locking = lock(store, 'c');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2100);
      expect((await locking).inbox).toEqual([entry('first')]);
    });

    it('does not resend a group whose answer was lost', async () => {
      const url = stores.url();
      const direct = await open(url);
      const proxy = await startProxy(url);
      onTestFinished(() => proxy.close());
      const store = await open(`${proxy.url}&timeoutMs=2000`);
      proxy.stall('replies');
      const outcomes = statuses(['a', 'b'].map((id) => store.accept(id, entry(id), roomy)));
      await until(async () => expect((await direct.read('b')).inbox).toHaveLength(1));
      proxy.cut();
      proxy.restore();
      expect(await outcomes).toEqual(['rejected', 'rejected']);
    });
  });
}

describe.skipIf(!postgres.available)('postgres', () => {
  /** A store whose conversation `held` is locked by the client's open transaction. */
  async function withHeldRow(timeoutMs: number) {
    const url = postgres.url();
    const store = await open(`${url}&timeoutMs=${timeoutMs}`);
    await turn(store, 'held');
    const client = await sqlClient(url);
    await client.query('BEGIN; SELECT FROM conversations FOR UPDATE');
    return { store, client };
  }

  it('writes simultaneous calls in one transaction, up to a size', async () => {
    const url = postgres.url();
    const [store, client] = [await open(url), await sqlClient(url)];
    const transactions = async (id: string, count: number, data = '') => {
      await Promise.all(
        numbered(count).map((conversation) => store.accept(conversation, { id, data }, roomy)),
      );
      return (await client.query('SELECT DISTINCT xmin::text FROM inbox WHERE id = $1', [id])).rowCount;
    };
    expect(await transactions('few', 32)).toBe(1);
    expect(await transactions('many', 130)).toBe(3);
    expect(await transactions('large', 4, 'x'.repeat(600_000))).toBe(2);
  });

  it('serves the rest of a group while one call waits for a row, and later calls to that row in order', async () => {
    const { store, client } = await withHeldRow(50_000);
    const waiting = ['z', 'y'].map((id) => store.accept('held', entry(id), roomy));
    await Promise.all(['a', 'z'].map((conversation) => lock(store, conversation)));
    for (const id of numbered(15)) {
      waiting.push(store.accept('held', entry(id), roomy));
      await turn(store, 'free', {}, id);
    }
    await client.query('ROLLBACK');
    await Promise.all(waiting);
    expect((await store.read('held')).inbox).toEqual(['z', 'y', ...numbered(15)].map(entry));
  });

  it('lets no call that ran out of time in a group or behind another take effect', async () => {
    const { store, client } = await withHeldRow(2000);
    const failed = ['a', 'b'].map((id) => messageOf(store.accept('held', entry(id), roomy)));
    await lock(store, 'free');
    failed.push(messageOf(store.accept('held', entry('c'), roomy)));
    for (const message of await Promise.all(failed)) expect(message).toMatch(/lock timeout|within 2000 ms/);
    await client.query('ROLLBACK');
    expect((await lock(store, 'held', 'd')).inbox).toEqual([entry('d')]);
  });

  it('finishes on close the calls that wait behind another', async () => {
    const { store, client } = await withHeldRow(50_000);
    const first = store.accept('held', entry('a'), roomy);
    await untilBlocking(client);
    const outcomes = statuses([first, store.accept('held', entry('b'), roomy), store.close()]);
    await client.query('ROLLBACK');
    expect(await outcomes).toEqual(['fulfilled', 'fulfilled', 'fulfilled']);
  });

  it('takes users first and conversations in one order, whatever the order of the calls', async () => {
    const url = postgres.url();
    const [store, client] = [await open(url), await sqlClient(url)];
    const leases = await Promise.all(['b', 'c', 'a'].map((conversation) => lock(store, conversation)));
    await client.query(`
      CREATE TABLE seen (place serial, id text, users bigint);
      CREATE FUNCTION see() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        INSERT INTO seen (id, users)
        SELECT new.id, count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid();
        RETURN new;
      END $$;
      CREATE TRIGGER see BEFORE UPDATE ON conversations FOR EACH ROW EXECUTE FUNCTION see()`);
    const changes = [{ joined: ['u'] }, { left: ['v'] }, { values: [{ user: 'w', name: 'n', data: '' }] }];
    await Promise.all(leases.map((lease, index) => commit(store, lease, changes[index]!)));
    expect((await client.query('SELECT id, users::int FROM seen ORDER BY place')).rows).toEqual(
      ['a', 'b', 'c'].map((id) => ({ id, users: 3 })),
    );
  });

  it('serves handles whose groups cross, over new conversations and shared users', async () => {
    const url = `${postgres.url()}&timeoutMs=50000`;
    const handles = await Promise.all(numbered(3).map(() => open(url)));
    for (const round of numbered(8)) {
      const ids = numbered(12).map((id) => `${round} ${id}`);
      const work = handles.flatMap((store, handle) => [
        store.eraseUser(String(handle)),
        ...(handle % 2 === 0 ? ids : ids.toReversed()).map(async (id, index) => {
          const { lease } = await store.accept(id, entry(String(handle)), roomy);
          if (lease) await store.commit(id, lease.token, { lockMs, state: 'x', joined: [String(index % 3)] });
        }),
      ]);
      await Promise.all(work);
      for (const id of ids)
        expect(await handles[0]!.read(id)).toMatchObject({ state: 'x', inbox: { length: 3 } });
    }
  });
});
