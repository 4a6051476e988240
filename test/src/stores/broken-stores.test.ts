import { expect, it } from 'vitest';
import { MemoryStore } from '../../../src/stores/memory-store.js';
import type { Change, Store } from '../../../src/stores/store.js';
import { storeContract } from '../../../src/testing/store-contract.js';

type Fault = (real: Store) => Partial<Store>;

const rewriting =
  (rewrite: (change: Change) => Partial<Change>): Fault =>
  (real) => ({ commit: (id, token, change) => real.commit(id, token, { ...change, ...rewrite(change) }) });

/** Each fault, and the test that must catch it. */
const faults: [fault: string, caughtBy: string, Fault][] = [
  [
    'always releases',
    'an entry arrived meanwhile',
    rewriting(({ release }) => ({ release: release && { ...release, force: true } })),
  ],
  [
    'ignores force',
    'release with force',
    rewriting(({ release }) => ({ release: release && { wakeAt: release.wakeAt } })),
  ],
  [
    'takes time 0 for none',
    'to the millisecond',
    rewriting(({ release }) => ({ release: release?.wakeAt === 0 ? {} : release })),
  ],
  [
    'takes an empty state for none',
    'stores an empty one',
    rewriting(({ state }) => ({ state: state === '' ? null : state })),
  ],
  ['clears a state that is left out', 'left out', rewriting(({ state }) => ({ state: state ?? null }))],
  [
    'never deletes a conversation',
    'release deletes',
    rewriting(({ state }) => ({ state: state === null ? '' : state })),
  ],
  [
    'cuts long data short',
    'megabyte',
    rewriting(({ state }) => ({ state: state && state.slice(0, 65_535) })),
  ],
  ['lets no lock expire', 'lock has expired', rewriting(() => ({ lockMs: 1e9 }))],
  ['drops the outbox', 'wherever the state is', rewriting(() => ({ outbox: undefined }))],
  ['clears an outbox that is left out', 'apart from', rewriting(({ outbox }) => ({ outbox: outbox ?? '' }))],
  [
    'skips entries before it consumes',
    'inboxFrom',
    rewriting(({ inboxFrom = 0, consumed = [] }) => ({
      inboxFrom: Math.max(0, inboxFrom - consumed.length),
    })),
  ],
  ['heeds keepJoined but not left', 'both heeded', rewriting(() => ({ left: [] }))],
  ['heeds left but not keepJoined', 'both heeded', (real) => ({ eraseUser: (user) => real.eraseUser(user) })],
  ['does not renew an expired lock', 'or renews it', rewriting(() => ({ lockMs: 0 }))],
  ['has a clock that stands still', 'never goes back', () => ({ now: () => 5 })],
  ['gives fractions of a millisecond', 'never goes back', () => ({ now: () => performance.now() })],
  [
    'has no limit on the inbox',
    'beyond maxWaiting',
    (real) => ({ accept: (id, entry, options) => real.accept(id, entry, { ...options, maxWaiting: 1e9 }) }),
  ],
  [
    'ignores case in ids',
    'similar ids',
    (real) => ({
      accept: (id, entry, options) => real.accept(id, { ...entry, id: entry.id.toLowerCase() }, options),
    }),
  ],
  [
    'wakes by its own clock',
    "caller's clock",
    (real) => ({ claim: (options) => real.claim({ ...options, now: Date.now() }) }),
  ],
  [
    'claims without a limit',
    'up to the limit',
    (real) => ({ claim: (options) => real.claim({ ...options, limit: 1e9 }) }),
  ],
  [
    'hides a recovery',
    'recovers an expired lock by',
    (real) => ({
      claim: async (options) => (await real.claim(options)).map((lease) => ({ ...lease, recovered: false })),
    }),
  ],
  ['erases nothing', 'eraseUser deletes', () => ({ eraseUser: () => Promise.resolve() })],
  [
    'writes the state before it checks the values',
    'nothing on a conflict',
    (real) => ({
      async commit(id, token, change) {
        await real.commit(id, token, { lockMs: 1e9, state: change.state });
        return real.commit(id, token, change);
      },
    }),
  ],
  [
    'lets the last write win',
    'lose an update',
    (real) => ({
      async commit(id, token, change) {
        for (;;) {
          const values = [];
          for (const value of change.values ?? []) {
            values.push({ ...value, revision: (await real.readValue(value.user, value.name))?.revision });
          }
          const result = await real.commit(id, token, { ...change, values });
          if (result.status !== 'conflict') return result;
        }
      },
    }),
  ],
  [
    'looks at the inbox, and releases a moment later',
    'races a release',
    (real) => ({
      async commit(id, token, { release, ...change }) {
        const result = await real.commit(id, token, change);
        if (!release || result.status !== 'committed' || (result.inbox.length > 0 && !release.force))
          return result;
        return real.commit(id, token, { lockMs: change.lockMs, release: { ...release, force: true } });
      },
    }),
  ],
  [
    'counts the inbox, and appends a moment later',
    'do not overfill',
    (real) => ({
      async accept(id, entry, options) {
        const full = (await real.read(id)).inbox.length >= options.maxWaiting;
        return real.accept(id, entry, { ...options, maxWaiting: full ? 0 : 1e9 });
      },
    }),
  ],
];

function contractTest(part: string, fault: Fault) {
  const real = new MemoryStore();
  const overrides = fault(real);
  const store = new Proxy(real, {
    get(_, name: keyof Store) {
      const member = overrides[name] ?? Reflect.get(real, name);
      return typeof member === 'function' ? member.bind(real) : member;
    },
  });
  const matches = storeContract(() => store).filter(({ name }) => name.includes(part));
  expect(matches).toHaveLength(1);
  return matches[0]!.run();
}

it.concurrent.each(faults)('the contract fails a store that %s', async (_, caughtBy, fault) => {
  await contractTest(caughtBy, () => ({}));
  await expect(contractTest(caughtBy, fault)).rejects.toMatchObject({ code: 'ERR_ASSERTION' });
});

it('the contract fails handles that do not share a database', async () => {
  const test = storeContract(() => new MemoryStore()).find(({ name }) => name.includes('for every handle'));
  await expect(test!.run()).rejects.toMatchObject({ code: 'ERR_ASSERTION' });
});
