// Does a looping dialog's turn cost more, or its state grow, after 10,000 turns than after 100?
import { TestAdapter, type Activity } from 'botbuilder';
import { pino } from 'pino';
import { Bot, dialogFrom, openStore, prompt } from 'turnwise';

const ROUNDS = 21;
const TURNS_A_ROUND = 50;

const sum = dialogFrom((ctx) =>
  ctx.loop('sum', 0, async (ctx, total) => {
    const more = await ctx.call('more', prompt.number('Add what?'));
    return { next: await ctx.step('add', () => total + more) };
  }),
);
const store = await openStore('memory:');
const bot = new Bot({ root: () => sum, store, logger: pino({ level: 'silent' }) });
const adapter = new TestAdapter((context) => bot.run(context));

/** Gives the milliseconds that a turn took. */
async function talk(id: string, turns: number): Promise<number> {
  const started = performance.now();
  for (let turn = 0; turn < turns; turn++) {
    await adapter.processActivity({ text: '1', conversation: { id } } as Activity);
    const replies = adapter.activeQueue.splice(0).filter(({ type }) => type === 'message');
    if (replies.length !== 1 || replies[0]?.text !== 'Add what?') throw new Error('The bot left its loop.');
  }
  return (performance.now() - started) / turns;
}

await talk('old', 10_000);
const times = { young: [] as number[], old: [] as number[] };
for (let round = 0; round < ROUNDS; round++) {
  await talk(`young ${round}`, 100);
  times.young.push(await talk(`young ${round}`, TURNS_A_ROUND));
  times.old.push(await talk('old', TURNS_A_ROUND));
}

const row = async (id: string, all: number[]): Promise<object> => ({
  'ms a turn (median)': all.sort((a, b) => a - b)[ROUNDS >> 1]?.toFixed(3),
  'stored bytes': (await store.read(JSON.stringify(['test', id]))).state?.length,
});
console.table({
  'after 100 turns': await row('young 0', times.young),
  'after 10,000': await row('old', times.old),
});
await bot.stop();
