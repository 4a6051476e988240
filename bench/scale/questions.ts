// Does a turn cost more, or the process grow, when ten times as many conversations wait in SQLite?
import { stat } from 'node:fs/promises';
import { summary } from '../turns/measure.js';
import { alternate, growth, type Open } from './crowd.js';

export async function waitingQuestions(
  open: Open,
  options: { few: number; many: number; rounds: number },
): Promise<void> {
  const many = await open('turnwise', 'many', options.many);
  await many.gather();
  const few = await open('turnwise', 'few', options.few);
  await few.gather();
  await alternate([many, few], options.rounds);

  const rows: Record<string, object> = {};
  for (const { size, file, rounds } of [few, many]) {
    rows[`${size} waiting`] = {
      ...summary(rounds),
      'file MB': Math.round((await stat(file)).size / 2 ** 20),
    };
  }
  console.table(rows);
  console.table({ 'many / few': growth(many, few) });
}
