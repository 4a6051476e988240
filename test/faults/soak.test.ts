import { afterAll, describe, expect, it } from 'vitest';
import { durableStores, sqliteStores } from '../support/stores.js';
import { soak } from './soak.js';

const TIMEOUT_MS = 240_000;

describe.each(durableStores())('under faults, on $kind', (stores) => {
  afterAll(stores.cleanUp);

  it(
    'every acknowledged message and timer takes effect once, and its replies arrive in order',
    async () => {
      const { counts, problems } = await soak({ store: stores.url(), seed: 1, kills: 3 });
      console.info(stores.kind, JSON.stringify(counts));
      expect(problems).toEqual([]);
    },
    TIMEOUT_MS,
  );
});

describe('the audit', () => {
  const stores = sqliteStores();
  afterAll(stores.cleanUp);

  it(
    'catches a bot that applies a resent message again',
    async () => {
      const { problems } = await soak({
        store: stores.url(),
        seed: 1,
        kills: 1,
        patienceMs: 2000,
        defect: 'takes duplicates',
      });
      expect(problems).toContainEqual(
        expect.stringMatching(/replies: .* found (unexpected|o\d+ charging for order)/),
      );
    },
    TIMEOUT_MS,
  );
});
