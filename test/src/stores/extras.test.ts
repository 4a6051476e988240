import { afterAll, describe, expect, it } from 'vitest';
import type { Store } from '../../../src/stores/store.js';
import { ReleasedStore } from '../../support/released-store.js';
import { durableStores } from '../../support/stores.js';
import { commit, entry, expire, lock, open, roomy, statusOf, turn } from './support.js';

/** The contract lets a store ignore an extra, so it cannot tell that one has gone missing. */
async function extrasOf(store: Store) {
  await turn(store, 'c', { outbox: 'x', joined: ['u', 'v'] });
  const lease = await lock(store, 'c', 'a');
  await store.accept('c', entry('b'), roomy);
  const { inbox } = await commit(store, lease, { inboxFrom: 1, left: ['u'] });
  await store.eraseUser('v', { keepJoined: true });
  await expire(store, lease);
  return {
    keepsOutbox: store.keepsOutbox === true,
    outbox: lease.outbox === 'x',
    inboxFrom: inbox.length === 1,
    left: (await store.conversationsOf('u')).length === 0,
    keepJoined: (await store.conversationsOf('v')).length === 1,
    lateCommit: (await statusOf(store, lease)) === 'committed',
    now: store.now !== undefined,
  };
}

const all = {
  keepsOutbox: true,
  outbox: true,
  inboxFrom: true,
  left: true,
  keepJoined: true,
  lateCommit: true,
};

it('the memory store has every extra but a clock', async () => {
  expect(await extrasOf(await open('memory:'))).toEqual({ ...all, now: false });
});

it('the released store has none', async () => {
  expect(Object.values(await extrasOf(new ReleasedStore()))).not.toContain(true);
});

describe.each(durableStores())('$kind', (stores) => {
  afterAll(stores.cleanUp);

  it('has every extra, and a clock if it is a server', async () => {
    expect(await extrasOf(await open(stores.url()))).toEqual({ ...all, now: stores.kind !== 'sqlite' });
  });
});
