// The same dialog on turnwise and on Microsoft's two dialog libraries, over HTTP. The bots take turns,
// round after round. TURNWISE_TEST_POSTGRES and TURNWISE_TEST_REDIS each add turnwise on that server.
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { postgresStores, redisStores } from '../../test/support/stores.js';
import { BotProcess } from './bot-process.js';
import { Channel, exchangeAt } from './channel.js';
import { measure, ratios, spread, summary, type Round } from './measure.js';

const CONVERSATIONS = 32;
const STOCK = 'botbuilder-dialogs';
const AGENTS = 'agents-hosting-dialogs';
const SERVERS = Object.entries({ PostgreSQL: postgresStores(), Redis: redisStores() }).filter(
  ([, { available }]) => available,
);
const BOTS: { name: string; script: string; store?: string; echoes?: boolean }[] = [
  { name: STOCK, script: 'stock' },
  { name: AGENTS, script: 'agents' },
  { name: 'turnwise, SQLite', script: 'turnwise', store: 'sqlite:bot.db' },
  ...SERVERS.map(([name, { url }]) => ({ name: `turnwise, ${name}`, script: 'turnwise', store: url() })),
  { name: 'turnwise, memory', script: 'turnwise', store: 'memory:' },
  { name: 'bare restify', script: 'bare', echoes: true },
];

const text = { type: 'string' } as const;
const options = z
  .object({
    rounds: z.coerce.number().int().positive().default(7),
    seconds: z.coerce.number().positive().default(3),
    // In turns, so that the compiler has seen as much of the slowest bot as of the fastest.
    'warm-up': z.coerce.number().int().nonnegative().default(5000),
    only: z.string().default(''),
  })
  .parse(parseArgs({ options: { rounds: text, seconds: text, 'warm-up': text, only: text } }).values);

const channel = await Channel.start();
const folder = await mkdtemp(join(tmpdir(), 'turnwise-bench-'));
const entrants: { name: string; bot: BotProcess; rounds: Round[]; talk: ReturnType<typeof talker> }[] = [];

// Ctrl-C ends the run through the clean-up below.
const interrupt = new AbortController();
process.once('SIGINT', () => interrupt.abort());

function talker(bot: BotProcess, echoes = false): (goOn: () => boolean) => Promise<number[]> {
  const positions: number[] = [];
  return (goOn) =>
    channel.drive(bot.url, CONVERSATIONS, (lane) => {
      interrupt.signal.throwIfAborted();
      if (!goOn()) return undefined;
      const exchange = exchangeAt(`c${lane}`, (positions[lane] = (positions[lane] ?? -1) + 1));
      return echoes ? { ...exchange, reply: exchange.text } : exchange;
    });
}

try {
  for (const { name, script, store, echoes } of BOTS.filter(({ name }) => name.match(options.only))) {
    const bot = await BotProcess.start(script, folder, store);
    const talk = talker(bot, echoes);
    entrants.push({ name, bot, talk, rounds: [] });
    let left = options['warm-up'];
    await talk(() => left-- > 0);
  }
  for (let round = 0; round < options.rounds; round++) {
    for (const { bot, talk, rounds } of round % 2 === 0 ? entrants : entrants.toReversed()) {
      const end = performance.now() + options.seconds * 1000;
      rounds.push(await measure(bot, () => talk(() => performance.now() < end)));
    }
  }
} finally {
  await Promise.all(entrants.map(({ bot }) => bot.stop()));
  await Promise.all([rm(folder, { recursive: true }), ...SERVERS.map(([, { cleanUp }]) => cleanUp())]);
}

console.log(
  `Node ${process.version}, ${availableParallelism()} cores, ${CONVERSATIONS} conversations, every reply checked.\n` +
    `Medians (least–most) of ${options.rounds} rounds of ${options.seconds} s. CPU and memory are the bot's, without a database server's.`,
);
console.table(Object.fromEntries(entrants.map(({ name, rounds }) => [name, summary(rounds)])));

for (const peer of entrants.filter(({ name }) => name === STOCK || name === AGENTS)) {
  const compare = (rounds: Round[]): object => ({
    [`× the turns/s of ${peer.name}`]: spread(ratios(rounds, peer.rounds, 'perSecond'), 2),
    '× its turns per CPU second': spread(ratios(peer.rounds, rounds, 'cpuMs'), 2),
  });
  const others = entrants.filter((entrant) => entrant !== peer);
  if (others.length === 0) continue;
  console.table(Object.fromEntries(others.map(({ name, rounds }) => [name, compare(rounds)])));
}
