import assert from 'node:assert/strict';
import type { Lease, Store } from '../../stores/store.js';
import {
  assertHolds,
  type Checks,
  claimed,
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

/** Runs `count` tasks at once, alternating between the handles. */
function together<T>(
  handles: [Store, Store],
  count: number,
  task: (store: Store, id: string) => Promise<T>,
): Promise<T[]> {
  return Promise.all(numbered(count).map((id, index) => task(handles[index % 2 === 0 ? 0 : 1], id)));
}

/** Counts the entries in the state, until the lock is released. */
async function countAll(store: Store, lease: Lease): Promise<void> {
  let count = Number(lease.state ?? 0);
  for (let { inbox } = lease, released = false; !released;) {
    assert.ok(inbox.length > 0, 'the lock was kept with an empty inbox');
    count += inbox.length;
    const consumed = inbox.map(({ id }) => id);
    ({ inbox, released } = await commit(store, lease, { state: String(count), consumed, release: {} }));
  }
}

export const raceChecks: Checks = {
  async 'of simultaneous copies one is accepted, and one gets the lock'(...handles) {
    for (const conversation of numbered(5)) {
      const results = await together(handles, 12, (store) => store.accept(conversation, entry('a'), roomy));
      assert.equal(results.filter(({ status }) => status === 'accepted').length, 1);
      assert.equal(results.filter(({ lease }) => lease).length, 1);
      await assertHolds(handles[0], conversation, undefined, ['a']);
    }
  },

  async 'simultaneous entries do not overfill the inbox'(...handles) {
    const results = await together(handles, 30, (store, id) =>
      store.accept('c', entry(id), { lockMs, maxWaiting: 7 }),
    );
    assert.equal(results.filter(({ status }) => status === 'accepted').length, 7);
    assert.equal((await handles[0].read('c')).inbox.length, 7);
  },

  async '200 entries, each sent twice, are counted once each'(...handles) {
    await together(handles, 16, async (store, sender) => {
      for (const message of numbered(25)) {
        const { lease } = await store.accept('c', entry(`${Number(sender) >> 1} ${message}`), roomy);
        if (lease) await countAll(store, lease);
      }
    });
    await assertHolds(handles[0], 'c', '200', []);
  },

  async 'an entry that races a release is never stranded, nor deleted with the conversation'(store, other) {
    for (const conversation of numbered(40)) {
      const held = await lock(store, conversation);
      const state = Number(conversation) % 2 === 0 ? null : 'state';
      const [{ released, inbox }, { lease }] = await Promise.all([
        commit(store, held, { state, consumed: ['first'], release: {} }),
        other.accept(conversation, entry('late'), roomy),
      ]);
      assert.equal(released, lease !== undefined, 'exactly one of the two must hold the lock');
      assert.deepEqual(lease?.inbox ?? inbox, [entry('late')]);
      await assertHolds(store, conversation, state ?? undefined, ['late']);
    }
  },

  async 'simultaneous claims share out the conversations'(...handles) {
    await together(handles, 20, (store, id) => turn(store, `due ${id}`, { release: { wakeAt: 1 } }));
    await together(handles, 20, (store, id) =>
      store.accept(`expired ${id}`, entry('a'), { ...roomy, lockMs: 1 }),
    );
    await pause();
    const taken = (await together(handles, 10, (store) => claimed(store, 1, 5))).flat();
    taken.push(...(await claimed(handles[0], 1)));
    assert.deepEqual(
      taken.sort(),
      numbered(20)
        .flatMap((id) => [`due ${id}`, `expired ${id}`])
        .sort(),
    );
  },

  async 'claim and accept do not both get a lock'(store, other) {
    for (const conversation of numbered(20)) {
      await turn(store, conversation, { release: { wakeAt: 1 } });
      const [taken, { lease }] = await Promise.all([
        claimed(store, 1),
        other.accept(conversation, entry('a'), roomy),
      ]);
      assert.equal(taken.length + (lease ? 1 : 0), 1);
    }
  },

  async 'a late commit and a claim do not both get an expired lock'(store, other) {
    const brief = { ...roomy, lockMs: 1 };
    const accepted = await together([store, other], 20, (handle, id) => handle.accept(id, entry('a'), brief));
    await pause();
    const [taken, ...statuses] = await Promise.all([
      claimed(other, 0),
      ...accepted.map(async ({ lease }) => lease && statusOf(store, lease)),
    ]);
    for (const id of taken) assert.equal(statuses[Number(id)], 'lost');
  },

  async 'commits of several values, in any order, neither deadlock nor lose an update'(...handles) {
    const users = ['a', 'b', 'c'];
    await together(handles, 6, async (store, id) => {
      const lease = await lock(store, id);
      const order = Number(id) < 3 ? users : users.toReversed();
      for (let done = 0, attempts = 0; done < 5; attempts++) {
        assert.ok(attempts < 1000, 'the commit conflicts for ever');
        const values = await Promise.all(
          order.map(async (user) => {
            const { data = '0', revision } = (await store.readValue(user, 'count')) ?? {};
            return { user, name: 'count', data: String(Number(data) + 1), revision };
          }),
        );
        if ((await statusOf(store, lease, { values })) === 'committed') done++;
      }
    });
    for (const user of users) assert.equal((await handles[0].readValue(user, 'count'))?.data, '30');
  },

  async 'erasing users while they join and leave neither deadlocks nor erases half of a commit'(...handles) {
    const users = numbered(6);
    await together(handles, 6, async (store, id) => {
      const joined = Number(id) < 3 ? users : users.toReversed();
      for (const round of numbered(8)) {
        const name = `${id} ${round}`;
        await Promise.all([
          turn(store, `left ${name}`, { joined }).then(() =>
            turn(store, `left ${name}`, { state: null }, 'last'),
          ),
          turn(store, name, { joined, values: joined.map((user) => ({ user, name, data: 'x' })) }),
          store.eraseUser(id),
        ]);
      }
    });
    for (const user of users) {
      const conversations = await handles[0].conversationsOf(user);
      for (const name of users.flatMap((id) => numbered(8).map((round) => `${id} ${round}`))) {
        assert.equal((await handles[1].readValue(user, name)) !== undefined, conversations.includes(name));
      }
    }
  },
};
