import { afterAll, describe, it } from 'vitest';
import { MemoryStore } from '../../../src/stores/memory-store.js';
import { openStore } from '../../../src/stores/open-store.js';
import { storeContract } from '../../../src/testing/store-contract.js';
import { postgresStores, redisStores, sqliteStores } from '../../support/stores.js';

describe('memory', () => {
  const stores: Record<string, MemoryStore> = {};
  for (const { name, run } of storeContract((database) => (stores[database] ??= new MemoryStore())))
    it(name, run);
});

for (const stores of [sqliteStores(), postgresStores(), redisStores()]) {
  describe.skipIf(!stores.available)(stores.kind, () => {
    afterAll(stores.cleanUp);
    for (const { name, run } of storeContract((database) => openStore(stores.url(database)))) it(name, run);
  });
}
