// Does a turn cost more, or the process grow, when ten times as many conversations wait in SQLite?
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { BotProcess } from '../turns/bot-process.js';
import { Channel, exchangeAt, type Exchange } from '../turns/channel.js';
import { measure, ratios, spread, summary, type Round } from '../turns/measure.js';

const LANES = 32;
const TURNS_A_ROUND = 2000;
/** A prime, so that stepping by it visits every conversation, each far from the last in the file. */
const STRIDE = 7919;

const text = { type: 'string' } as const;
const count = z.coerce.number().int().positive();
const options = z
  .object({
    few: count.min(1000).default(10_000),
    many: count.min(1000).default(100_000),
    rounds: count.default(11),
  })
  .parse(parseArgs({ options: { few: text, many: text, rounds: text } }).values);

const channel = await Channel.start();
const folder = await mkdtemp(join(tmpdir(), 'turnwise-scale-'));

/** Conversations that each wait for an answer, in one bot, which is the process that asked them all. */
class Crowd {
  readonly rounds: Round[] = [];
  #visits = 0;

  static async gather(size: number, name: string): Promise<Crowd> {
    const file = join(folder, `${name}.db`);
    const crowd = new Crowd(size, file, await BotProcess.start('turnwise', folder, `sqlite:${file}`));
    crowds.push(crowd);
    let asked = 0;
    await channel.drive(crowd.bot.url, LANES, () =>
      asked < size ? exchangeAt(idOf(asked++), 0) : undefined,
    );
    return crowd;
  }

  private constructor(
    readonly size: number,
    readonly file: string,
    readonly bot: BotProcess,
  ) {}

  /** Takes conversations once round the dialog, back to its first question, so both crowds do the same work. */
  talk(turns: number): Promise<number[]> {
    const end = this.#visits + turns / 4;
    const scripts: Exchange[][] = [];
    return channel.drive(this.bot.url, LANES, (lane) => {
      if (!scripts[lane]?.length && this.#visits < end) {
        const conversation = idOf((this.#visits++ * STRIDE) % this.size);
        scripts[lane] = [1, 2, 3, 4].map((position) => exchangeAt(conversation, position));
      }
      return scripts[lane]?.shift();
    });
  }
}

/** Scattered, as channels' ids are: ids in sequence would keep the index's inserts on one page. */
const idOf = (index: number): string => (Math.imul(index, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0');

const crowds: Crowd[] = [];
try {
  const many = await Crowd.gather(options.many, 'many');
  const few = await Crowd.gather(options.few, 'few');
  for (const crowd of crowds) await crowd.talk(4 * TURNS_A_ROUND);
  for (let round = 0; round < options.rounds; round++) {
    for (const crowd of round % 2 === 0 ? crowds : crowds.toReversed()) {
      crowd.rounds.push(await measure(crowd.bot, () => crowd.talk(TURNS_A_ROUND)));
    }
  }

  console.log(
    `Medians (least–most) of ${options.rounds} rounds of ${TURNS_A_ROUND} turns, ${LANES} at a time.`,
  );
  const rows: Record<string, object> = {};
  for (const { size, file, rounds } of [few, many]) {
    rows[`${size} waiting`] = {
      ...summary(rounds),
      'file MB': Math.round((await stat(file)).size / 2 ** 20),
    };
  }
  console.table(rows);
  const growth = (figure: keyof Round): string => spread(ratios(many.rounds, few.rounds, figure), 2);
  console.table({
    'many / few': {
      p50: growth('p50'),
      p99: growth('p99'),
      'CPU/turn': growth('cpuMs'),
      RSS: growth('rssMb'),
    },
  });
} finally {
  await Promise.all(crowds.map(({ bot }) => bot.stop()));
  await rm(folder, { recursive: true });
}
