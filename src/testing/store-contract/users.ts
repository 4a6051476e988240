import assert from 'node:assert/strict';
import type { Store } from '../../stores/store.js';
import { assertHolds, type Checks, commit, lock, statusOf, turn } from './steps.js';

const value = { user: 'u', name: 'n', data: 'same' };

async function joinedBy(store: Store, user: string): Promise<string[]> {
  return (await store.conversationsOf(user)).toSorted();
}

export const userChecks: Checks = {
  async 'a value is written only at the revision that was read'(store, other) {
    const lease = await lock(store, 'c');
    assert.equal(await store.readValue('u', 'n'), undefined);
    await commit(store, lease, { values: [value] });
    const revision = (await other.readValue('u', 'n'))?.revision;
    assert.equal(await statusOf(store, lease, { values: [value] }), 'conflict');
    assert.equal(
      await statusOf(store, lease, { values: [{ ...value, name: 'absent', revision }] }),
      'conflict',
    );
    await commit(store, lease, { values: [{ ...value, data: '', revision }] });
    assert.equal(await statusOf(store, lease, { values: [{ ...value, revision }] }), 'conflict');
    assert.equal((await other.readValue('u', 'n'))?.data, '');
  },

  async 'a value never has the same revision twice, even after it was erased'(store, other) {
    const lease = await lock(store, 'c');
    const seen = new Set<string | undefined>();
    for (const handle of [store, other, store]) {
      let revision: string | undefined;
      for (let write = 0; write < 3; write++) {
        await commit(handle, lease, { values: [{ ...value, revision }] });
        revision = (await handle.readValue('u', 'n'))?.revision;
        assert.equal(typeof revision, 'string');
        seen.add(revision);
      }
      await handle.eraseUser('u');
      assert.equal(await statusOf(handle, lease, { values: [{ ...value, revision }] }), 'conflict');
    }
    assert.equal(seen.size, 9, 'a revision came back');
  },

  async 'a value outlives the conversation that wrote it'(store) {
    await turn(store, 'c', { state: null, values: [value] });
    assert.equal((await store.readValue('u', 'n'))?.data, 'same');
  },

  async 'conversationsOf lists each joined conversation once'(store, other) {
    await turn(store, 'a', { joined: ['u', 'v', 'u'] });
    await turn(store, 'a', { joined: ['u'] }, 'second');
    await turn(store, 'b', { joined: ['u'] });
    assert.deepEqual(await joinedBy(other, 'u'), ['a', 'b']);
    assert.deepEqual(await joinedBy(other, 'v'), ['a']);
    assert.deepEqual(await joinedBy(other, 'stranger'), []);
  },

  async 'removing the state forgets who joined before'(store) {
    for (const conversation of ['a', 'b']) await turn(store, conversation, { joined: ['u'] });
    await commit(store, await lock(store, 'a', 'second'), { state: null, joined: ['v'] });
    assert.deepEqual(await joinedBy(store, 'u'), ['b']);
    assert.deepEqual(await joinedBy(store, 'v'), ['a']);
  },

  async "eraseUser deletes that user's values and memberships, and nothing else"(store, other) {
    const values = [value, { ...value, name: 'second' }, { ...value, user: 'u2' }];
    await turn(store, 'c', { joined: ['u', 'u2'], values });
    for (const user of ['u', 'stranger', '*', '%']) await other.eraseUser(user);
    assert.equal(await store.readValue('u', 'n'), undefined);
    assert.equal(await store.readValue('u', 'second'), undefined);
    assert.deepEqual(await joinedBy(store, 'u'), []);
    assert.equal((await store.readValue('u2', 'n'))?.data, 'same');
    assert.deepEqual(await joinedBy(store, 'u2'), ['c']);
    await assertHolds(store, 'c', 'state', []);

    await turn(store, 'c', { joined: ['u'] }, 'second');
    assert.deepEqual(await joinedBy(store, 'u'), ['c']);
  },
};
