import { randomBytes } from 'node:crypto';
import type { Store } from '../stores/store.js';
import { acceptChecks } from './store-contract/accept.js';
import { claimChecks } from './store-contract/claim.js';
import { commitChecks } from './store-contract/commit.js';
import { extraChecks } from './store-contract/extras.js';
import { generalChecks } from './store-contract/general.js';
import { raceChecks } from './store-contract/races.js';
import { userChecks } from './store-contract/users.js';

/**
 * The tests that every store must pass, for any test runner: `run` rejects when one fails. An extra is
 * tested only in a store that has it.
 *
 * Each test makes up a `database` name, of lower-case letters, digits and underscores, and opens it
 * twice. A new name must give an empty database, and the same name another handle on the same one.
 * The test closes its handles. Deleting the databases is up to you.
 */
export function storeContract(
  open: (database: string) => Store | Promise<Store>,
): { name: string; run: () => Promise<void> }[] {
  const checks = {
    ...acceptChecks,
    ...claimChecks,
    ...commitChecks,
    ...userChecks,
    ...generalChecks,
    ...extraChecks,
    ...raceChecks,
  };
  return Object.entries(checks).map(([name, check]) => ({
    name,
    async run() {
      const database = `contract_${randomBytes(8).toString('hex')}`;
      const handles: Store[] = [];
      const openHandle = async (): Promise<Store> => {
        const store = await open(database);
        handles.push(store);
        return store;
      };
      // At the same moment, as processes that start together do.
      const opening = [openHandle(), openHandle()] as const;
      try {
        await check(...(await Promise.all(opening)));
      } finally {
        await Promise.allSettled(opening);
        await Promise.all(handles.map((store) => store.close()));
      }
    },
  }));
}
