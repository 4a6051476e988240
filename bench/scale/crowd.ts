import { join } from 'node:path';
import { BotProcess } from '../turns/bot-process.js';
import { exchangeAt, type Channel, type Exchange } from '../turns/channel.js';
import { measure, ratios, spread, type Round } from '../turns/measure.js';

const LANES = 32;
const TURNS_A_ROUND = 2000;
/** A prime, so that stepping by it visits every conversation, each far from the last in the file. */
const STRIDE = 7919;

/** Scattered, as channels' ids are: ids in sequence would keep the index's inserts on one page. */
export const idOf = (index: number): string =>
  (Math.imul(index, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0');

/** Starts a bot on a SQLite file of its own. */
export type Open = (script: string, name: string, size: number) => Promise<Crowd>;

/** Conversations that each wait for an answer, in one bot, which is the process that asked them all. */
export class Crowd {
  readonly rounds: Round[] = [];
  #visits = 0;

  static async open(
    channel: Channel,
    folder: string,
    ...[script, name, size]: Parameters<Open>
  ): Promise<Crowd> {
    const file = join(folder, `${name}.db`);
    return new Crowd(channel, size, file, await BotProcess.start(script, folder, `sqlite:${file}`));
  }

  private constructor(
    private readonly channel: Channel,
    readonly size: number,
    readonly file: string,
    readonly bot: BotProcess,
  ) {}

  /** Has one exchange for each of `count` numbers. */
  async each(count: number, exchange: (index: number) => Exchange): Promise<void> {
    let index = 0;
    await this.channel.drive(this.bot.url, LANES, () => (index < count ? exchange(index++) : undefined));
  }

  /** Brings every conversation to the dialog's first question. */
  gather(): Promise<void> {
    return this.each(this.size, (index) => exchangeAt(idOf(index), 0));
  }

  /** Takes conversations once round the dialog, back to its first question, so all crowds do the same work. */
  talk(turns: number): Promise<number[]> {
    const end = this.#visits + turns / 4;
    const scripts: Exchange[][] = [];
    return this.channel.drive(this.bot.url, LANES, (lane) => {
      if (!scripts[lane]?.length && this.#visits < end) {
        const conversation = idOf((this.#visits++ * STRIDE) % this.size);
        scripts[lane] = [1, 2, 3, 4].map((position) => exchangeAt(conversation, position));
      }
      return scripts[lane]?.shift();
    });
  }
}

/** Warms the bots up, and then measures each in turn, in changing order. */
export async function alternate(crowds: Crowd[], rounds: number): Promise<void> {
  for (const crowd of crowds) await crowd.talk(4 * TURNS_A_ROUND);
  for (let round = 0; round < rounds; round++) {
    for (const crowd of round % 2 === 0 ? crowds : crowds.toReversed()) {
      crowd.rounds.push(await measure(crowd.bot, () => crowd.talk(TURNS_A_ROUND)));
    }
  }
  console.log(`Medians (least–most) of ${rounds} rounds of ${TURNS_A_ROUND} turns, ${LANES} at a time.`);
}

export function growth(crowd: Crowd, base: Crowd): Record<string, string> {
  const of = (figure: keyof Round): string => spread(ratios(crowd.rounds, base.rounds, figure), 2);
  return { p50: of('p50'), p99: of('p99'), 'CPU/turn': of('cpuMs'), RSS: of('rssMb') };
}
