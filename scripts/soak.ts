// The fault test, for longer: `npx tsx scripts/soak.ts --kills 100 --seed 7`, after `npm run build`.
// It runs on SQLite, and on the servers that TURNWISE_TEST_POSTGRES and TURNWISE_TEST_REDIS name.
import { randomInt } from 'node:crypto';
import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { soak } from '../test/faults/soak.js';
import { durableStores } from '../test/support/stores.js';

const text = { type: 'string' } as const;
const available = durableStores();
const { seed, kills, store } = z
  .object({
    seed: z.coerce.number().int().default(randomInt(1_000_000)),
    kills: z.coerce.number().int().positive().default(50),
    store: z.enum(available.map(({ kind }) => kind)).optional(),
  })
  .parse(parseArgs({ options: { seed: text, kills: text, store: text } }).values);

for (const stores of available.filter(({ kind }) => kind === (store ?? kind))) {
  console.log(`${stores.kind}, seed ${seed}`);
  const { counts, problems, log } = await soak({ store: stores.url(), seed, kills }).finally(stores.cleanUp);
  console.table(counts);
  if (problems.length === 0) {
    console.log('Nothing was lost, reordered or applied twice.');
    continue;
  }
  const file = join(await mkdtemp(join(tmpdir(), 'turnwise-soak-')), 'bots.log');
  await writeFile(file, log.join('\n'));
  console.error(`${problems.join('\n')}\n${problems.length} problems. The bots' log is in ${file}.`);
  process.exitCode = 1;
}
