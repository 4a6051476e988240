import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Checks, commit, entry, lock, pause, roomy, statusOf, turn } from './steps.js';

/** A store may ignore any extra, but one that it has must be whole. */
export const extraChecks: Checks = {
  async 'an outbox is given back wherever the state is'(store, other) {
    if (!store.keepsOutbox) return;
    const outbox = 'ü"\\😀'.repeat(150_000);
    await turn(store, 'c', { outbox, release: { wakeAt: 1 } });
    const found = [await other.read('c'), ...(await other.claim({ now: 1, limit: 1, lockMs: 1 }))];
    await pause();
    found.push(await lock(other, 'c', 'second'));
    assert.deepEqual(
      found.map((conversation) => conversation.state === 'state' && conversation.outbox === outbox),
      [true, true, true],
    );
  },

  async 'an outbox changes apart from the state, and is removed with it'(store, other) {
    if (!store.keepsOutbox) return;
    const lease = await lock(store, 'c');
    for (const [change, ...expected] of [
      [{ state: 'a' }, 'a', undefined],
      [{ outbox: 'x' }, 'a', 'x'],
      [{}, 'a', 'x'],
      [{ state: 'b' }, 'b', 'x'],
      [{ outbox: '' }, 'b', ''],
      [{ state: null }, undefined, undefined],
      [{ state: 'c', outbox: 'y' }, 'c', 'y'],
      [{ state: null, outbox: 'z' }, undefined, undefined],
    ] as const) {
      await commit(store, lease, change);
      const { state, outbox } = await other.read('c');
      assert.deepEqual([state, outbox], expected);
    }
  },

  async 'an outbox is not written by a refused commit, and does not keep a conversation'(store) {
    if (!store.keepsOutbox) return;
    const lease = await lock(store, 'c');
    const values = [{ user: 'u', name: 'n', data: '', revision: 'stale' }];
    assert.equal(await statusOf(store, lease, { outbox: 'x', values }), 'conflict');
    assert.equal(await statusOf(store, { ...lease, token: 'another' }, { outbox: 'x' }), 'lost');
    assert.equal((await store.read('c')).outbox, undefined);
    await commit(store, lease, { outbox: 'x', consumed: ['first'], release: {} });
    assert.equal((await lock(store, 'c')).outbox, undefined);
  },

  async 'inboxFrom skips that many of the entries that remain, or none'(store) {
    const lease = await lock(store, 'c', 'z');
    for (const id of ['y', 'x', 'w', 'v']) await store.accept('c', entry(id), roomy);
    const remaining = ['y', 'w', 'v'].map(entry);
    for (const inboxFrom of [1, 0, 2, 3, 4]) {
      const { released, inbox } = await commit(store, lease, {
        consumed: ['z', 'x'],
        inboxFrom,
        release: {},
      });
      assert.equal(released, false, 'skipped entries are still waiting');
      assert.deepEqual(inbox, inbox.length === remaining.length ? remaining : remaining.slice(inboxFrom));
    }
  },

  async 'left and keepJoined are both heeded, or both ignored'(store, other) {
    const values = [{ user: 'u', name: 'n', data: '' }];
    for (const conversation of ['a', 'b']) await turn(store, conversation, { joined: ['u', 'v', 'w'] });
    const lease = await lock(store, 'a', 'second');
    await commit(store, lease, { left: ['u', 'w', 'stranger'], joined: ['w'], values });
    const stale = await statusOf(store, lease, { left: ['v'], values });
    assert.equal(stale, 'conflict');
    for (const user of ['v', 'w']) assert.deepEqual((await other.conversationsOf(user)).sort(), ['a', 'b']);

    const joined = (await other.conversationsOf('u')).sort();
    const heeded = !joined.includes('a');
    assert.deepEqual(joined, heeded ? ['b'] : ['a', 'b']);
    await other.eraseUser('u', { keepJoined: true });
    assert.equal(await store.readValue('u', 'n'), undefined);
    assert.deepEqual(await store.conversationsOf('u'), heeded ? ['b'] : []);
    await other.eraseUser('u', { keepJoined: false });
    assert.deepEqual(await store.conversationsOf('u'), []);
  },

  async 'now gives whole milliseconds from the start, moves on by itself and never goes back'(store) {
    if (!store.now) return;
    const first = store.now();
    await sleep(40);
    const times = [first, store.now()];
    assert.ok(store.now() > first, 'the time stood still');
    for (let round = 0; round < 20; round++) {
      await store.ping();
      times.push(store.now());
    }
    assert.ok(times.every(Number.isSafeInteger), 'a time is not a whole number');
    assert.deepEqual(
      times,
      times.toSorted((a, b) => a - b),
    );
  },
};
