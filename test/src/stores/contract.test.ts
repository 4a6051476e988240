import { afterAll, describe, it } from 'vitest';
import { MemoryStore } from '../../../src/stores/memory-store.js';
import { openStore } from '../../../src/stores/open-store.js';
import type { Store } from '../../../src/stores/store.js';
import { storeContract } from '../../../src/testing/store-contract.js';
import { ReleasedStore } from '../../support/released-store.js';
import { postgresStores, redisStores, sqliteStores } from '../../support/stores.js';

describe.each([
  ['memory', MemoryStore],
  ['a store without extras', ReleasedStore],
])('%s', (_, Kind) => {
  const stores: Record<string, Store> = {};
  for (const { name, run } of storeContract((database) => (stores[database] ??= new Kind()))) it(name, run);
});

for (const stores of [sqliteStores(), postgresStores(), redisStores()]) {
  describe.skipIf(!stores.available)(stores.kind, () => {
    afterAll(stores.cleanUp);
    for (const { name, run } of storeContract((database) => openStore(stores.url(database)))) it(name, run);
  });
}
