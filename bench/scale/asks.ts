// Do waiting asks cost work while nothing happens, or slow a turn? Three bots have the same conversations. One has no asks,
// in one they are other people's, and in one each person who talks is waiting on an ask.
import { setTimeout as delay } from 'node:timers/promises';
import type { Channel } from '../turns/channel.js';
import { spread, summary } from '../turns/measure.js';
import { alternate, growth, idOf, type Crowd, type Open } from './crowd.js';

const ASKS_AN_APPROVER = 20;
const SPELLS = 5;
const SPELL_MS = 4000;
const PATIENCE_MS = 120_000;

/** Resolves when each approver has been sent their questions, so the asks are known to be open. */
async function ask(channel: Channel, crowd: Crowd, firstAsker: number): Promise<void> {
  const questions = new Set<string>();
  channel.onUnprompted = (text) => void questions.add(text);
  const approvers = Math.ceil(crowd.size / ASKS_AN_APPROVER);
  await crowd.each(crowd.size, (index) => ({
    conversation: idOf(firstAsker + index),
    text: `claim approver-${index % approvers}`,
    reply: 'Filed.',
  }));
  const deadline = Date.now() + PATIENCE_MS;
  while (questions.size < crowd.size) {
    if (Date.now() > deadline) throw new Error(`Only ${questions.size} of ${crowd.size} asks went out.`);
    await delay(100);
  }
  // From here on, a question that is sent again fails the run.
  channel.onUnprompted = undefined;
}

async function idle({ bot }: Crowd): Promise<Record<string, string>> {
  const cpuMs: number[] = [];
  const calls: number[] = [];
  const seconds = SPELL_MS / 1000;
  for (let spell = 0; spell < SPELLS; spell++) {
    const before = await bot.usage();
    await delay(SPELL_MS);
    const after = await bot.usage();
    cpuMs.push((after.cpuMs - before.cpuMs) / seconds);
    calls.push(((after.storeCalls ?? NaN) - (before.storeCalls ?? NaN)) / seconds);
  }
  return { 'CPU ms/s': spread(cpuMs, 1), 'store calls/s': spread(calls, 1) };
}

export async function waitingAsks(open: Open, channel: Channel, asks: number, rounds: number): Promise<void> {
  const none = await open('asking', 'none', asks);
  const others = await open('asking', 'others', asks);
  const own = await open('asking', 'own', asks);
  await ask(channel, others, asks);
  await ask(channel, own, 0);
  const crowds = new Map([
    ['no asks', none],
    [`${asks} asks of others`, others],
    [`${asks} asks of those who talk`, own],
  ]);
  const table = async (row: (crowd: Crowd) => object | Promise<object>): Promise<void> => {
    const rows = [...crowds].map(async ([name, crowd]) => [name, await row(crowd)] as const);
    console.table(Object.fromEntries(await Promise.all(rows)));
  };
  for (const crowd of crowds.values()) await crowd.gather();
  // Each ask took two turns, and the bot without them must be as warm.
  await none.talk(2 * asks);

  await alternate([...crowds.values()], rounds);
  await table((crowd) => summary(crowd.rounds));
  console.table({ 'others / none': growth(others, none), 'own / none': growth(own, none) });
  console.log(`Idle, side by side: medians (least–most) of ${SPELLS} spells of ${SPELL_MS / 1000} s.`);
  await table(idle);
}
