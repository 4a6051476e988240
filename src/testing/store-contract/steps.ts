import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Change, InboxEntry, Lease, Store } from '../../stores/store.js';

/** Tests by name. Each gets two handles on one empty database. */
export type Checks = Record<string, (store: Store, other: Store) => Promise<void>>;

/** Long enough never to expire during a test. */
export const lockMs = 600_000;
export const roomy = { lockMs, maxWaiting: 10_000 };
export const FAR_FUTURE = 8.64e15;

export const entry = (id: string): InboxEntry => ({ id, data: `data of ${id}` });
export const numbered = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => String(index));

/** Waits for a lock of 1 ms to expire. */
export const pause = (): Promise<void> => sleep(40);

/** Accepts an entry, which must take the lock. */
export async function lock(store: Store, conversation: string, id = 'first'): Promise<Lease> {
  const { lease } = await store.accept(conversation, entry(id), roomy);
  assert.ok(lease, `accept did not take the free lock of ${conversation}`);
  return lease;
}

/** Commits a change, which must succeed. */
export async function commit(
  store: Store,
  { conversation, token }: Lease,
  change: Partial<Change>,
): Promise<{ released: boolean; inbox: InboxEntry[] }> {
  const result = await store.commit(conversation, token, { lockMs, ...change });
  assert.ok(result.status === 'committed', `commit answered ${result.status}`);
  return { released: result.released, inbox: result.inbox };
}

export async function statusOf(store: Store, lease: Lease, change: Partial<Change> = {}): Promise<string> {
  return (await store.commit(lease.conversation, lease.token, { lockMs, ...change })).status;
}

/** A whole turn, which leaves the conversation unlocked and with a state. */
export async function turn(
  store: Store,
  conversation: string,
  change: Partial<Change> = {},
  id = 'first',
): Promise<Lease> {
  const lease = await lock(store, conversation, id);
  const { released } = await commit(store, lease, { state: 'state', consumed: [id], release: {}, ...change });
  assert.equal(released, true, 'commit did not release a conversation with an empty inbox');
  return lease;
}

export async function expire(store: Store, lease: Lease): Promise<void> {
  await commit(store, lease, { lockMs: 1 });
  await pause();
}

export async function claimed(store: Store, now: number, limit = 1000): Promise<string[]> {
  return (await store.claim({ now, limit, lockMs })).map(({ conversation }) => conversation);
}

export async function assertHolds(
  store: Store,
  conversation: string,
  state: string | undefined,
  ids: string[],
): Promise<void> {
  const found = await store.read(conversation);
  assert.deepEqual({ state: found.state, inbox: found.inbox }, { state, inbox: ids.map(entry) });
}

export function assertLease(lease: Lease | undefined, expected: Omit<Lease, 'token'>): asserts lease {
  assert.ok(lease, 'the lock was not taken');
  const { conversation, recovered, state, inbox } = lease;
  assert.deepEqual({ conversation, recovered, state, inbox }, { state: undefined, ...expected });
}
