import assert from 'node:assert/strict';
import type { Store } from '../../stores/store.js';
import {
  assertHolds,
  assertLease,
  type Checks,
  commit,
  entry,
  lock,
  lockMs,
  numbered,
  pause,
  roomy,
  statusOf,
  turn,
} from './steps.js';

async function offer(store: Store, id: string, maxWaiting = roomy.maxWaiting): Promise<string> {
  const { status, lease } = await store.accept('c', entry(id), { lockMs, maxWaiting });
  return lease ? `${status} and locked` : status;
}

export const acceptChecks: Checks = {
  async 'accept starts a conversation and locks it'(store) {
    const { status, lease } = await store.accept('c', entry('a'), roomy);
    assert.equal(status, 'accepted');
    assertLease(lease, { conversation: 'c', recovered: false, inbox: [entry('a')] });
  },

  async 'accept appends in order, and leaves a held lock alone'(store, other) {
    const lease = await lock(store, 'c', 'm');
    const ids = ['z', '10', 'a', '9', ...numbered(8)];
    for (const id of ids) assert.equal(await offer(other, id), 'accepted');
    await assertHolds(store, 'c', undefined, ['m', ...ids]);
    assert.equal(await statusOf(store, lease), 'committed');
  },

  async 'accept hands over the state with a new token'(store, other) {
    const before = await turn(store, 'c');
    const lease = await lock(other, 'c', 'next');
    assertLease(lease, { conversation: 'c', recovered: false, state: 'state', inbox: [entry('next')] });
    assert.notEqual(lease.token, before.token);
  },

  async 'accept drops a duplicate of a waiting entry, and keeps the first data'(store, other) {
    await lock(store, 'c', 'a');
    assert.equal((await other.accept('c', { id: 'a', data: 'changed' }, roomy)).status, 'duplicate');
    await assertHolds(store, 'c', undefined, ['a']);
  },

  async 'accept drops a duplicate of a consumed entry, and does not lock an empty inbox'(store, other) {
    await turn(store, 'c');
    assert.equal(await offer(other, 'first'), 'duplicate');
    assert.equal(await offer(other, 'second'), 'accepted and locked');
  },

  async 'accept keeps the ids of conversations apart'(store) {
    await turn(store, 'consumed');
    await lock(store, 'waiting');
    assert.equal(await offer(store, 'first'), 'accepted and locked');
  },

  async 'accept refuses entries beyond maxWaiting until there is room'(store) {
    assert.equal(await offer(store, 'a', 0), 'full');
    const lease = await lock(store, 'c', 'a');
    assert.equal(await offer(store, 'b', 2), 'accepted');
    assert.equal(await offer(store, 'c', 2), 'full');
    assert.equal(await offer(store, 'b', 2), 'duplicate');
    await commit(store, lease, { consumed: ['a'] });
    assert.equal(await offer(store, 'c', 2), 'accepted');
    await assertHolds(store, 'c', undefined, ['b', 'c']);
  },

  async 'accept takes a free or expired lock whatever the status'(store, other) {
    for (const [status, id, maxWaiting] of [
      ['accepted', 'b', 9],
      ['duplicate', 'a', 9],
      ['full', 'b', 1],
    ] as const) {
      const inbox = (status === 'accepted' ? ['a', 'b'] : ['a']).map(entry);
      await commit(store, await lock(store, `free ${status}`, 'a'), { release: { force: true } });
      await store.accept(`expired ${status}`, entry('a'), { ...roomy, lockMs: 1 });
      await pause();
      for (const recovered of [false, true]) {
        const conversation = `${recovered ? 'expired' : 'free'} ${status}`;
        const result = await other.accept(conversation, entry(id), { lockMs, maxWaiting });
        assert.equal(result.status, status);
        assertLease(result.lease, { conversation, recovered, inbox });
        assert.equal(await statusOf(other, result.lease), 'committed');
      }
    }
  },

  async 'accept remembers the last 1,000 consumed ids, and not all of them for ever'(store) {
    const lease = await lock(store, 'c');
    const ids = numbered(1550);
    for (let start = 0; start < ids.length; start += 50) {
      const consumed = ids.slice(start, start + 50);
      await Promise.all(consumed.map((id) => offer(store, id)));
      await commit(store, lease, { consumed });
      // The oldest id that must still be known, wherever the store's clean-ups fall.
      assert.equal(await offer(store, String(Math.max(0, start + 50 - 1000))), 'duplicate');
    }
    assert.equal(await offer(store, '1549'), 'duplicate');
    assert.equal(await offer(store, '0'), 'accepted');
  },
};
