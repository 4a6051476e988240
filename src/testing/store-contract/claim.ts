import assert from 'node:assert/strict';
import {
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

export const claimChecks: Checks = {
  async 'claim leaves alone what is locked or has no wake-up time'(store) {
    await lock(store, 'locked');
    await turn(store, 'idle');
    await commit(store, await lock(store, 'set aside'), { release: { force: true } });
    assert.deepEqual(await claimed(store, FAR_FUTURE), []);
  },

  async "claim wakes a conversation at its time by the caller's clock, to the millisecond"(store, other) {
    for (const wakeAt of [0, 1000, Date.now() + 1, FAR_FUTURE - 1]) {
      const conversation = `at ${wakeAt}`;
      await turn(store, conversation, { release: { wakeAt } });
      assert.deepEqual(await claimed(other, wakeAt - 1), []);
      const [lease] = await other.claim({ now: wakeAt, limit: 5, lockMs });
      assertLease(lease, { conversation, recovered: false, state: 'state', inbox: [] });
      assert.deepEqual(await claimed(store, FAR_FUTURE), []);
      assert.equal(await statusOf(other, lease), 'committed');
    }
  },

  async "claim recovers an expired lock by the database's clock"(store, other) {
    const old = await lock(store, 'c', 'a');
    await commit(store, old, { state: 'half done' });
    await expire(store, old);
    const [lease] = await other.claim({ now: 0, limit: 5, lockMs });
    assertLease(lease, { conversation: 'c', recovered: true, state: 'half done', inbox: [entry('a')] });
    assert.equal(await statusOf(store, old), 'lost');
    assert.equal(await statusOf(other, lease), 'committed');
  },

  async 'claim recovers an expired lock when the inbox is empty'(store, other) {
    const lease = await lock(store, 'c', 'a');
    await commit(store, lease, { consumed: ['a'] });
    await expire(store, lease);
    assert.equal((await other.accept('c', entry('a'), roomy)).lease, undefined);
    assert.deepEqual(await claimed(other, 0), ['c']);
  },

  async 'claim takes expired locks first, then the earliest, up to the limit'(store) {
    for (const wakeAt of [30, 9, 200, 40, 10]) await turn(store, `at ${wakeAt}`, { release: { wakeAt } });
    await expire(store, await lock(store, 'expired'));
    assert.deepEqual(await claimed(store, 1000, 0), []);
    assert.deepEqual(await claimed(store, 1000, 3), ['expired', 'at 9', 'at 10']);
    for (const conversation of ['z', 'y']) await expire(store, await lock(store, conversation));
    assert.equal((await claimed(store, 1000, 1)).length, 1);
    assert.deepEqual((await claimed(store, 1000)).slice(1), ['at 30', 'at 40', 'at 200']);
  },

  async 'claim locks for lockMs, and returns a conversation once when it is both expired and due'(store) {
    await turn(store, 'c', { release: { wakeAt: 5 } });
    await store.claim({ now: 5, limit: 5, lockMs: 1 });
    await pause();
    const leases = await store.claim({ now: 5, limit: 5, lockMs });
    assert.deepEqual(
      leases.map(({ recovered }) => recovered),
      [true],
    );
  },

  async 'claim skips a due conversation that accept has locked'(store) {
    await turn(store, 'c', { release: { wakeAt: 5 } });
    await lock(store, 'c', 'second');
    assert.deepEqual(await claimed(store, FAR_FUTURE), []);
  },

  async 'claim follows the latest release, which may move or clear the wake-up time'(store) {
    for (const conversation of ['moved', 'cleared'])
      await turn(store, conversation, { release: { wakeAt: 5 } });
    await turn(store, 'moved', { release: { wakeAt: 50 } }, 'second');
    await turn(store, 'cleared', { release: {} }, 'second');
    assert.deepEqual(await claimed(store, 49), []);
    assert.deepEqual(await claimed(store, FAR_FUTURE), ['moved']);
  },
};
