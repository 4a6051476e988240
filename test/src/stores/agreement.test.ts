import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { MemoryStore } from '../../../src/stores/memory-store.js';
import { openStore } from '../../../src/stores/open-store.js';
import type { Lease, Store } from '../../../src/stores/store.js';
import { durableStores } from '../../support/stores.js';

const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 3 });
const conversation = fc.constantFrom('a', 'b');
const id = fc.constantFrom('1', '2', '3');
const user = fc.constantFrom('u', 'v');
const data = fc.string({ unit: 'binary', maxLength: 6 }).map((text) => text.replaceAll('\0', ''));
const commit = fc.record({
  call: fc.constant('commit' as const),
  conversation,
  state: maybe(fc.option(data, { freq: 2 })),
  outbox: maybe(data),
  inboxFrom: maybe(fc.nat(3)),
  left: maybe(fc.array(user, { maxLength: 2 })),
  consumed: maybe(fc.array(id, { maxLength: 4 })),
  values: fc.array(fc.record({ user, data, fresh: fc.boolean() }), { maxLength: 2 }),
  joined: maybe(fc.array(user, { maxLength: 2 })),
  release: maybe(fc.record({ wakeAt: maybe(fc.nat(3)), force: maybe(fc.boolean()) })),
});
const step = fc.oneof(
  fc.record({ call: fc.constant('accept' as const), conversation, id, data, maxWaiting: fc.nat(3) }),
  fc.record({ call: fc.constant('claim' as const), now: fc.nat(4), limit: fc.nat(2) }),
  fc.record({ call: fc.constant('erase' as const), user, keepJoined: maybe(fc.boolean()) }),
  commit,
  commit,
);
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

const lockMs = 600_000;

/** What the store answers, less its tokens and revisions. It is left empty. */
async function play(store: Store, steps: Step[]) {
  const tokens = new Map<string, string>();
  const hold = ({ token, ...lease }: Lease) => {
    tokens.set(lease.conversation, token);
    return lease;
  };
  const seen: unknown[] = [];
  for (const step of steps) {
    if (step.call === 'accept') {
      const { status, lease } = await store.accept(step.conversation, step, { ...step, lockMs });
      seen.push(status, lease && hold(lease));
    } else if (step.call === 'claim') {
      seen.push((await store.claim({ ...step, lockMs })).map(hold));
    } else if (step.call === 'erase') {
      await store.eraseUser(step.user, step);
    } else {
      const values = [];
      for (const { user, data, fresh } of step.values) {
        values.push({
          user,
          name: 'n',
          data,
          revision: fresh ? (await store.readValue(user, 'n'))?.revision : undefined,
        });
      }
      // No two conversations wake at the same time, since their order would be each store's choice.
      const { wakeAt, force } = step.release ?? {};
      const release = step.release && {
        force,
        wakeAt: wakeAt === undefined ? wakeAt : wakeAt + (step.conversation === 'a' ? 0 : 0.5),
      };
      seen.push(
        await store.commit(step.conversation, tokens.get(step.conversation) ?? 'none', {
          ...step,
          values,
          release,
          lockMs,
        }),
      );
    }
  }
  for (const user of ['u', 'v']) {
    seen.push((await store.readValue(user, 'n'))?.data, (await store.conversationsOf(user)).sort());
    await store.eraseUser(user);
  }
  for (const conversation of ['a', 'b']) {
    seen.push(await store.read(conversation));
    const { lease } = await store.accept(conversation, { id: 'last', data: '' }, { lockMs, maxWaiting: 9 });
    const end = { lockMs, state: null, consumed: ['1', '2', '3', 'last'], release: {} };
    await store.commit(conversation, lease?.token ?? tokens.get(conversation)!, end);
  }
  return seen;
}

describe.each(durableStores())('$kind', (stores) => {
  afterAll(stores.cleanUp);

  it('answers random calls as the memory store does', async ({ onTestFinished }) => {
    const store = await openStore(stores.url());
    onTestFinished(() => store.close());
    const property = fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 40 }), async (steps) => {
      expect(await play(store, steps)).toEqual(await play(new MemoryStore(), steps));
    });
    await fc.assert(property, { numRuns: 40 });
  });
});
