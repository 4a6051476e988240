import { TestAdapter, type Activity, type TurnContext } from 'botbuilder';
import { pino } from 'pino';
import { onTestFinished } from 'vitest';
import { Bot, type BotOptions } from '../../../src/bot.js';
import { MemoryStore } from '../../../src/stores/memory-store.js';

/** A conversation under botbuilder's `TestAdapter`. Each call gives what the turn sent, traces aside. */
export function chatWith(logic: (context: TurnContext) => Promise<void>) {
  const adapter = new TestAdapter(logic);
  const send = async (activity: string | Partial<Activity>) => {
    await adapter.processActivity(activity);
    return adapter.activeQueue.splice(0).filter(({ type }) => type !== 'trace' && type !== 'typing');
  };
  const say = async (activity: string | Partial<Activity>) => (await send(activity)).map(({ text }) => text);
  return { adapter, send, say };
}

/** A bot whose store notes all that it is given, and whose log notes its errors. */
export function watchedBot(options: Omit<BotOptions, 'store'>) {
  const store = new MemoryStore();
  const written: string[] = [];
  for (const method of ['accept', 'commit'] as const) {
    const write = store[method].bind(store) as (...args) => never;
    store[method] = (...args) => {
      written.push(JSON.stringify(args));
      return write(...args);
    };
  }
  const errors: string[] = [];
  const logger = pino({ level: 'error' }, { write: (line) => errors.push(line) });
  const bot = new Bot({ ...options, store, logger });
  onTestFinished(() => bot.stop());
  return { bot, written, errors };
}
