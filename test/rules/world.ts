// Plays a scenario: a person, a channel, and one or two bot processes on one store. Nothing in it waits for
// real time. The clock moves, and slow work ends, only when the scenario says so.
import { setImmediate } from 'node:timers/promises';
import { BotAdapter, TurnContext, type Activity } from 'botbuilder';
import { pino } from 'pino';
import { Bot, openStore, type Store } from '../../src/index.js';
import { firstRelease, nextRelease } from './deploys.js';
import { History } from './history.js';
import { interpret, TIMER_MS } from './interpreter.js';
import type { Program } from './program.js';
import type { Action, Delay, Scenario } from './scenarios.js';

const ADDRESS = { channel: 'webchat', conversation: 'c', user: 'u' };
// No request is held, and no lock runs out while a step is.
const LIMITS = { acknowledgeMs: 1, lockMs: 3600_000, sendTimeoutMs: 3600_000 };
const RETRY_AFTER_S = 5;
/** Long enough for a message that one process has left to be due for another. */
const HANDOVER_MS = 1000;
const PATIENCE_MS = 61_000;
/** More rounds of the event loop than a bot on the memory store needs to react to anything. */
const ROUNDS_TO_REACT = 24;
const MOST_ANSWERS = 120;

class Channel extends BotAdapter {
  constructor(private readonly carry: (activity: Partial<Activity>) => Promise<void>) {
    super();
  }
  async sendActivities(_: TurnContext, activities: Partial<Activity>[]) {
    for (const activity of activities) if (activity.type === 'message') await this.carry(activity);
    return activities.map(() => ({ id: 'sent' }));
  }
  updateActivity = () => Promise.reject(new Error('These dialogs have no cards.'));
  deleteActivity = this.updateActivity;
  continueConversation = this.updateActivity;
}

type Process = ReturnType<typeof interpret> & { bot: Bot; channel: Channel; release: number };

class World {
  readonly history = new History();
  /** Oldest first. */
  #live: Process[] = [];
  readonly #held = new Set<{ release: number; end: () => void }>();
  readonly #requests: Promise<void>[] = [];
  #delay?: Delay;
  #throttled = false;

  constructor(private readonly store: Store) {}

  start(program: Program) {
    const { history, store } = this;
    const { release } = program;
    history.releases.push({ ...program, at: history.tick() });
    const code = interpret(program, history, (signal) => this.#hold(release, signal));
    const logger = pino({ level: 'error' }, { write: (line) => history.errorsLogged.push(line) });
    const bot = new Bot({
      root: code.root,
      tasks: [...code.tasks, code.collect],
      store,
      logger,
      limits: LIMITS,
    });
    Object.assign(bot.runtime, { now: () => history.now, paced: false });
    const channel = new Channel((activity) => this.#carry(activity, release));
    bot.start(channel);
    this.#live.push({ ...code, bot, channel, release });
  }

  async act(action: Action) {
    const { history } = this;
    if ('hasty' in action && !action.hasty) await this.#catchUp(action.via);
    switch (action.type) {
      case 'answer':
        return this.#answer(action.via, action.agrees);
      case 'cancel':
        for (let count = 0; count < action.times; count++) await this.#say('cancel', action.via);
        return;
      case 'delay':
        this.#delay = action.delay;
        return;
      case 'wait':
        await this.#endHeld();
        return this.#pass(TIMER_MS + 1000, action.via);
      case 'start task': {
        const { bot, tasks, release } = this.#process(action.via);
        const run = `task${history.ordered.length}`;
        this.#delay = action.delay;
        history.ordered.push({ run, at: history.tick(), since: release });
        await bot.startTask(ADDRESS, tasks[release]!, { run, asks: true });
        await this.#rest();
        if (action.cutIn) await this.#answer(action.via, true);
        return;
      }
      case 'deploy':
        while (this.#held.size > 0) await this.#endHeld();
        await this.retire(action.rolling ? 1 : 0);
        return this.start(nextRelease(history.releases.at(-1)!, action.edits));
    }
  }

  /** The person answers all that is still asked, and every timer gets its time. */
  async finish() {
    const { history } = this;
    this.#delay = undefined;
    for (let answers = 0; answers < MOST_ANSWERS; answers++) {
      await this.#catchUp(answers);
      if (!history.lines.at(-1)?.question) await this.#pass(TIMER_MS + 1000, 0);
      await this.#catchUp(answers);
      // A timer that the older process has put off.
      if (!history.lines.at(-1)?.question) await this.#pass(3600_000, -1);
      await this.#catchUp(answers);
      if (history.lines.at(-1)?.question) await this.#answer(answers, true);
      else if (history.ordered.every(({ at }) => at + TIMER_MS < history.now)) break;
    }
    await this.#catchUp(-1);
    const { bot, collect } = this.#process(-1);
    await bot.startTask(ADDRESS, collect, null);
    await this.#rest();
    await Promise.all(this.#requests);
  }

  async retire(keep: number) {
    for (const { end } of this.#held) end();
    for (const { bot } of this.#live.splice(0, this.#live.length - keep)) await bot.stop();
  }

  /** While one process is held up it gets everything: the other would only pass it on, in real time. */
  #process(via: number) {
    const [held] = this.#held;
    return (
      this.#live.find(({ release }) => release === held?.release) ?? this.#live.at(via % this.#live.length)!
    );
  }

  #answer(via: number, agrees: boolean) {
    const { lines, said } = this.history;
    const confirms = lines.at(-1)?.question?.kind === 'confirm';
    // A number that is never said again suits both other prompts, and shows where it ends up.
    return this.#say(confirms ? (agrees ? 'yes' : 'no') : String(100 + said.length), via);
  }

  async #say(text: string, via: number) {
    const { history } = this;
    const { bot, channel, release } = this.#process(via);
    const said = { id: `m${history.said.length}`, at: history.tick(), text, via: release };
    history.said.push(said);
    const activity = {
      type: 'message',
      id: said.id,
      text,
      timestamp: new Date(said.at),
      channelId: ADDRESS.channel,
      serviceUrl: 'http://127.0.0.1',
      conversation: { id: ADDRESS.conversation },
      from: { id: ADDRESS.user },
      recipient: { id: 'bot' },
    };
    this.#requests.push(bot.run(new TurnContext(channel, activity as Partial<Activity>)));
    await this.#rest();
  }

  async #carry({ text = '', replyToId }: Partial<Activity>, release: number) {
    const { history } = this;
    const question = history.reached.findLast((asking) => text.includes(asking.text));
    const delay = question && this.#delay;
    if (delay) this.#delay = undefined;
    this.#throttled = delay === '429';
    if (this.#throttled) {
      const response = { headers: { 'retry-after': String(RETRY_AFTER_S) } };
      throw Object.assign(new Error('Too many requests.'), { statusCode: 429, response });
    }
    if (delay) await this.#hold(release);
    const replyTo = history.said.find(({ id }) => id === replyToId)?.id;
    history.lines.push({
      at: history.tick(),
      text,
      replyTo,
      question,
      ends: /^Done with (.+)/.exec(text)?.[1],
    });
  }

  #hold(release: number, signal?: AbortSignal) {
    return new Promise<void>((resolve) => {
      const held = { release, end: () => (this.#held.delete(held), resolve()) };
      this.#held.add(held);
      signal?.addEventListener('abort', held.end);
    });
  }

  async #endHeld() {
    for (const { end } of [...this.#held]) end();
    await this.#rest();
  }

  /** Lets slow steps end and refused replies through. */
  async #catchUp(via: number) {
    // Bounded, so that a bot that never sends again fails a check and does not hang the test.
    for (let waits = 0; this.#held.size > 0 || (this.#throttled && waits++ < 5);) {
      await (this.#held.size > 0 ? this.#endHeld() : this.#pass(RETRY_AFTER_S * 1000, via));
    }
  }

  async #pass(ms: number, via: number) {
    this.history.now += ms;
    await this.#sweep(this.#process(via));
    await this.#rest();
  }

  async #sweep({ bot, release }: Process) {
    this.history.sweeps.push({ at: this.history.tick(), release });
    await bot.dispatcher!.sweep();
  }

  /** Goes on until nothing more can happen, with the newer process taking up what the older one leaves. */
  async #rest() {
    await this.#quiet();
    if (this.#live.length > 1 && this.#held.size === 0) await this.#handOver(HANDOVER_MS);
    // Even the newest code leaves a turn that looks like a rollback, until its patience is over.
    if (this.#held.size === 0 && (await this.#isLeft())) await this.#handOver(PATIENCE_MS);
  }

  async #handOver(afterMs: number) {
    this.history.now += afterMs;
    await this.#sweep(this.#process(-1));
    await this.#quiet();
  }

  async #isLeft() {
    const { state } = await this.store.read(JSON.stringify([ADDRESS.channel, ADDRESS.conversation]));
    return state?.includes('"leftTimes"') ?? false;
  }

  async #quiet() {
    await setImmediate();
    const bots = { working: true };
    const settled = Promise.all(this.#live.map(({ bot }) => bot.dispatcher!.settled()));
    this.#requests.push(settled.then(() => void (bots.working = false)));
    for (let rounds = 0; bots.working && rounds < ROUNDS_TO_REACT;) {
      const { now } = this.history;
      await setImmediate();
      rounds = this.#isHeldUp() && now === this.history.now ? rounds + 1 : 0;
    }
  }

  /** A step that failed is tried again by a real timer, which may run while a send is held. */
  #isHeldUp() {
    return this.#held.size > 0 && this.history.acts.at(-1)?.outcome !== 'failed';
  }
}

export async function play({ program, actions }: Scenario) {
  const world = new World(await openStore('memory:'));
  world.start(firstRelease(program));
  try {
    // A task can start only in a conversation that the bot has met.
    await world.act({ type: 'answer', via: 0, hasty: false, agrees: true });
    for (const action of actions) await world.act(action);
    await world.finish();
  } finally {
    await world.retire(0);
  }
  return world.history;
}
