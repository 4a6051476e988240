import { setTimeout as delay } from 'node:timers/promises';
import { BotProcess, until, type BotSettings } from './bot-process.js';
import { linkTo, type Link } from './outages.js';

export type Random = () => number;

/** Numbers from 0 to 1. Each user of chance has its own stream, so that timing does not reorder their draws. */
export function seeded(seed: number, stream: number): Random {
  let state = Math.imul(seed, 0x2c1b3c6d) ^ Math.imul(stream, 0x297a2d39);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32;
  };
}

export const pick = <Item>(items: readonly Item[], random: Random) =>
  items[Math.floor(random() * items.length)]!;

/** Bot processes on one store, behind a channel that resends until one of them says 200. */
export class Fleet {
  readonly counts = { acknowledged: 0, resent: 0, kills: 0, requestsKilled: 0, outages: 0, refusals: 0 };
  readonly problems: string[] = [];
  readonly started: { bot: BotProcess; link: Link }[] = [];
  #serving: Fleet['started'] = [];

  constructor(
    private readonly store: string,
    private readonly settings: BotSettings,
  ) {}

  async add() {
    const link = await linkTo(this.store);
    const bot = await BotProcess.start(link.url, this.settings).catch(async (error: unknown) => {
      await link.close();
      throw error;
    });
    this.started.push({ bot, link });
    this.#serving.push({ bot, link });
  }

  async deliver(activity: object, random: Random) {
    const deadline = performance.now() + 60_000;
    const post = () => pick(this.#serving, random).bot.post(activity);
    for (;;) {
      // A channel that tires of waiting sends a second copy while the first is running.
      const answers = await Promise.all(random() < 0.1 ? [post(), post()] : [post()]);
      this.counts.refusals += answers.filter(({ status }) => status === 503).length;
      const odd = answers.filter(({ status }) => ![0, 200, 429, 503].includes(status));
      this.problems.push(...odd.map(({ status, body }) => `A message got ${status}: ${body}`));
      if (answers.some(({ status }) => status === 200)) break;
      if (performance.now() > deadline)
        throw new Error(`No process takes messages: ${JSON.stringify(answers)}`);
      this.counts.resent++;
      await delay(100 + random() * 200);
    }
    this.counts.acknowledged++;
  }

  /** Kills a process in the middle of its work, and starts another. */
  async kill(random: Random) {
    const { bot } = await this.#busy(random);
    this.#serving = this.#serving.filter((other) => other.bot !== bot);
    this.counts.kills++;
    this.counts.requestsKilled += bot.openRequests;
    if ((await bot.end('SIGKILL')) !== null)
      this.problems.push(`A process had died: ${bot.log.slice(-20).join('\n')}`);
    await this.add();
  }

  /** Takes the store away from a process in the middle of its work. */
  async interrupt(ms: number, random: Random) {
    const { link } = await this.#busy(random);
    this.counts.outages++;
    await link.interrupt(ms, random());
  }

  /** Ends the processes as a deploy would. */
  async retire() {
    const codes = await Promise.all(this.#serving.map(({ bot }) => bot.end('SIGTERM')));
    if (codes.some((code) => code !== 0)) this.problems.push(`The exit codes are ${JSON.stringify(codes)}.`);
  }

  async close() {
    await Promise.all(this.started.flatMap(({ bot, link }) => [bot.end(), link.close()]));
  }

  async #busy(random: Random) {
    const busy = () => this.#serving.filter(({ bot }) => bot.openRequests > 0);
    await until(() => busy().length > 0);
    return pick(busy().length > 0 ? busy() : this.#serving, random);
  }
}
