import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import {
  assertHolds,
  assertLease,
  type Checks,
  commit,
  entry,
  lock,
  lockMs,
  numbered,
  roomy,
  turn,
} from './steps.js';

/** 512 bytes that a database cannot compress into its index. */
const longest = numbered(8)
  .map((seed) => createHash('sha256').update(seed).digest('hex'))
  .join('');

const AWKWARD = [
  ...['', ' ', 'a', 'A', 'a ', '1', '01', '1.0', 'null', 'state', 'token', '__proto__', 'constructor'],
  ...['a:b', '{a}', '[]', '*', '%', '_', "'; --", '"', '\\', '\\u0000', '$1', '\r\n\t\u0001\u007f\u2028'],
  ...['\u00e9', 'e\u0301', '\ufeff', '日本語', '😀'.repeat(128), longest, `${longest.slice(0, -1)}!`],
];

export const generalChecks: Checks = {
  async 'read neither locks nor creates'(store) {
    await assertHolds(store, 'c', undefined, []);
    await turn(store, 'c');
    await assertHolds(store, 'c', 'state', []);
    assert.equal((await lock(store, 'c', 'second')).recovered, false);
  },

  async 'keys, ids, names and data are opaque text'(store, other) {
    for (const text of AWKWARD) {
      const { lease } = await store.accept(text, { id: text, data: text }, roomy);
      assertLease(lease, { conversation: text, recovered: false, inbox: [{ id: text, data: text }] });
      const values = [{ user: text, name: text, data: text }];
      await commit(store, lease, {
        state: text,
        values,
        joined: [text],
        release: { force: true, wakeAt: 1 },
      });
    }
    const leases = await other.claim({ now: 1, limit: 100, lockMs });
    for (const text of AWKWARD) {
      const lease = leases.find(({ conversation }) => conversation === text);
      assertLease(lease, {
        conversation: text,
        recovered: false,
        state: text,
        inbox: [{ id: text, data: text }],
      });
      assert.equal((await other.readValue(text, text))?.data, text);
      assert.deepEqual(await other.conversationsOf(text), [text]);
      assert.deepEqual((await commit(other, lease, { consumed: [text] })).inbox, []);
    }
  },

  async 'similar ids and names stay apart'(store) {
    const lease = await lock(store, 'c');
    for (const id of AWKWARD) await store.accept('c', entry(id), roomy);
    await assertHolds(store, 'c', undefined, ['first', ...AWKWARD]);

    const values = [
      ...AWKWARD.map((name) => ({ user: 'u', name })),
      ...['', ':', '/', '|', '.', ' '].flatMap((mark) => [
        { user: `a${mark}b`, name: 'c' },
        { user: 'a', name: `b${mark}c` },
      ]),
    ].map((key, index) => ({ ...key, data: String(index) }));
    await commit(store, lease, { values });
    for (const { user, name, data } of values) assert.equal((await store.readValue(user, name))?.data, data);
  },

  async 'data may be over a megabyte'(store, other) {
    const data = 'ü"\\😀'.repeat(150_000);
    const { lease } = await store.accept('c', { id: 'a', data }, roomy);
    assert.ok(lease, 'the lock was not taken');
    await commit(store, lease, { state: data, values: [{ user: 'u', name: 'n', data }] });
    const { state, inbox } = await other.read('c');
    const found = [state, inbox[0]?.data, (await other.readValue('u', 'n'))?.data];
    assert.ok(
      found.every((text) => text === data),
      'the data came back changed',
    );
  },

  async 'changing an argument or a result afterwards does not change the store'(store) {
    const given = entry('a');
    const { lease } = await store.accept('c', given, roomy);
    given.data = 'changed';
    for (const inbox of [lease?.inbox ?? [], (await store.read('c')).inbox]) {
      for (const item of inbox) item.data = 'changed';
      inbox.push(entry('added'));
    }
    await assertHolds(store, 'c', undefined, ['a']);
  },

  async 'close finishes the calls already made, and leaves other handles working'(store, other) {
    await store.ping();
    await Promise.all([store.accept('c', entry('a'), roomy), store.close(), store.close()]);
    await other.ping();
    await assertHolds(other, 'c', undefined, ['a']);
  },
};
