import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Change, Store } from '../../stores/store.js';
import {
  assertHolds,
  assertLease,
  type Checks,
  claimed,
  commit,
  entry,
  expire,
  FAR_FUTURE,
  lock,
  lockMs,
  pause,
  roomy,
  statusOf,
  turn,
} from './steps.js';

const value = { user: 'u', name: 'n', data: 'value' };
const everything = {
  state: 'changed',
  consumed: ['first'],
  values: [value],
  joined: ['u'],
  release: { wakeAt: 1 },
} satisfies Partial<Change>;

async function assertUntouched(store: Store): Promise<void> {
  await assertHolds(store, 'c', undefined, ['first']);
  assert.equal(await store.readValue('u', 'n'), undefined);
  assert.deepEqual(await store.conversationsOf('u'), []);
}

export const commitChecks: Checks = {
  async 'commit applies every part of a change, for every handle'(store, other) {
    assert.deepEqual(await commit(store, await lock(store, 'c'), everything), { released: true, inbox: [] });
    await assertHolds(other, 'c', 'changed', []);
    assert.equal((await other.readValue('u', 'n'))?.data, 'value');
    assert.deepEqual(await other.conversationsOf('u'), ['c']);
    assert.deepEqual(await claimed(other, 1), ['c']);
  },

  async 'commit keeps a state that is left out, stores an empty one, and removes on null'(store) {
    const lease = await lock(store, 'c');
    for (const [state, expected] of [
      ['a', 'a'],
      [undefined, 'a'],
      ['', ''],
      [null, undefined],
    ] as const) {
      await commit(store, lease, { state });
      await assertHolds(store, 'c', expected, ['first']);
    }
    await turn(store, 'empty', { state: '' });
    await assertHolds(store, 'empty', '', []);
  },

  async 'commit consumes only the waiting entries that it names, and returns the rest'(store, other) {
    const lease = await lock(store, 'c', 'a');
    for (const id of ['b', 'c', 'd']) await other.accept('c', entry(id), roomy);
    const result = await commit(store, lease, { consumed: ['c', 'a', 'a', 'unknown'] });
    assert.deepEqual(result, { released: false, inbox: ['b', 'd'].map(entry) });
    await other.accept('c', entry('unknown'), roomy);
    await assertHolds(store, 'c', undefined, ['b', 'd', 'unknown']);
  },

  async "commit is lost with a token that is not the lock's"(store) {
    const lease = await lock(store, 'c');
    const { token } = await lock(store, 'another');
    assert.equal(await statusOf(store, { ...lease, token }, everything), 'lost');
    assert.equal(await statusOf(store, { ...lease, conversation: 'unknown' }, everything), 'lost');
    await assertUntouched(store);
    await assertHolds(store, 'unknown', undefined, []);
  },

  async 'commit is lost once the lock has expired and another has taken it'(store, other) {
    const lease = await lock(store, 'c');
    await expire(store, lease);
    assert.deepEqual(await claimed(other, 0), ['c']);
    assert.equal(await statusOf(store, lease, everything), 'lost');
    assert.equal(await statusOf(store, lease, { values: [{ ...value, revision: 'stale' }] }), 'lost');
    await assertUntouched(store);
  },

  async 'commit under an expired lock that nobody has taken is lost whole, or renews it'(store, other) {
    const lease = await lock(store, 'c');
    await expire(store, lease);
    const stale = await statusOf(store, lease, { values: [{ ...value, revision: 'stale' }] });
    const status = await statusOf(store, lease, { ...everything, release: undefined });
    if (status === 'lost') {
      assert.equal(stale, 'lost');
      return assertUntouched(store);
    }
    assert.deepEqual([stale, status], ['conflict', 'committed']);
    await assertHolds(other, 'c', 'changed', []);
    assert.deepEqual(await claimed(other, FAR_FUTURE), [], 'the lock was not renewed');
  },

  async 'commit is lost after a release, also when the conversation was deleted and began again'(store) {
    assert.equal(
      await statusOf(store, await turn(store, 'kept', { release: { wakeAt: FAR_FUTURE } })),
      'lost',
    );
    const old = await turn(store, 'c', { state: null });
    await lock(store, 'c');
    assert.equal(await statusOf(store, old, everything), 'lost');
    await assertUntouched(store);
  },

  async 'commit changes nothing on a conflict, not even the lock'(store) {
    await turn(store, 'earlier', { values: [{ ...value, name: 'taken' }] });
    const lease = await lock(store, 'c');
    const values = [value, { ...value, name: 'taken' }];
    assert.equal(await statusOf(store, lease, { ...everything, values, lockMs: 1 }), 'conflict');
    await pause();
    await assertUntouched(store);
    assert.equal(await statusOf(store, lease, everything), 'committed');
  },

  async 'commit extends the lock'(store) {
    // On a busy machine the short lock may run out before the commit, so try longer ones.
    for (let shortMs = 100; shortMs < 30_000; shortMs *= 2) {
      const { lease } = await store.accept(`c${shortMs}`, entry('a'), { ...roomy, lockMs: shortMs });
      assert.ok(lease, 'the lock was not taken');
      if ((await statusOf(store, lease)) === 'lost') continue;
      await sleep(shortMs + 20);
      assert.ok(!(await claimed(store, 0)).includes(lease.conversation), 'the extended lock was claimed');
      return assert.equal(await statusOf(store, lease), 'committed');
    }
    assert.fail('every commit was lost');
  },

  async 'release keeps the lock when an entry arrived meanwhile'(store, other) {
    const lease = await lock(store, 'c');
    await other.accept('c', entry('late'), roomy);
    assert.deepEqual(await commit(store, lease, everything), { released: false, inbox: [entry('late')] });
    await assertHolds(other, 'c', 'changed', ['late']);
    assert.deepEqual(await claimed(other, FAR_FUTURE), []);
    assert.equal((await commit(store, lease, { consumed: ['late'], release: {} })).released, true);
  },

  async 'release with force keeps the inbox for whoever wakes it'(store, other) {
    const result = await commit(store, await lock(store, 'c'), { release: { force: true, wakeAt: 7 } });
    assert.deepEqual(result, { released: true, inbox: [entry('first')] });
    const [lease] = await other.claim({ now: 7, limit: 1, lockMs });
    assertLease(lease, { conversation: 'c', recovered: false, inbox: [entry('first')] });
  },

  async 'release deletes a conversation with no state and an empty inbox'(store) {
    await turn(store, 'removed', { joined: ['u'] });
    await turn(store, 'removed', { state: null, release: { wakeAt: 1 } }, 'second');
    await turn(store, 'never had one', { state: undefined, joined: ['u'], release: { wakeAt: 1 } });
    assert.deepEqual(await claimed(store, FAR_FUTURE), []);
    assert.deepEqual(await store.conversationsOf('u'), []);
    for (const conversation of ['removed', 'never had one']) {
      assertLease(await lock(store, conversation), {
        conversation,
        recovered: false,
        inbox: [entry('first')],
      });
    }
    assert.deepEqual(await store.conversationsOf('u'), []);
  },
};
