import { TestAdapter } from 'botbuilder';
import { pino } from 'pino';
import { z } from 'zod';
import {
  Bot,
  Chain,
  dialogFrom,
  form,
  IntentDialog,
  prompt,
  remembered,
  task,
  type IntentHandlers,
  type Store,
} from '../../src/index.js';

// The stored samples were made by these dialogs, so the dialogs must stay as they are too.

const visits = remembered('visits', { scope: 'user', schema: z.number(), initial: 0 });
const tags = remembered('tags', { scope: 'conversation', schema: z.set(z.string()), initial: new Set() });
const remind = task('remind', z.object({ since: z.date() }), (ctx, { since }) =>
  ctx.send(`Reminder from ${since.toISOString()}`),
);
const recognizer = {
  recognize: async (text: string) => ({ text, intent: text, score: 1, intents: [], entities: [] }),
};

export const stepsRun: string[] = [];

const order = dialogFrom(async (ctx) => {
  const quote = await ctx.step('quote', () => (stepsRun.push('quote'), new Map([['cents', 250n]])));
  const refusal = await ctx.step('coupon', () => Promise.reject(new RangeError('expired'))).catch(String);
  const item = await ctx.call('item', prompt.text('Which item?'));
  const total = await ctx.loop('count', 0, async (ctx, total) => {
    const more = await ctx.call('more', prompt.number('How many more?'));
    return more === 0 ? { done: total } : { next: total + more };
  });
  return `${total} ${item} at ${quote.get('cents')}, ${refusal}`;
});

class Root extends IntentDialog {
  recognizer = recognizer;
  intents: IntentHandlers<void, string> = {
    order: async (ctx) => {
      await ctx.update('visit', visits, (count) => count + 1);
      await ctx.update('tag', tags, (tags) => tags.add('ordered'));
      await ctx.schedule('later', remind, { since: new Date(0) }, { afterMs: 3600_000 });
      ctx.send(await ctx.call('order', order));
    },
    form: async (ctx) => {
      const schema = z.object({
        city: z.string(),
        cabin: z.enum(['economy', 'business']),
        day: z.iso.date(),
      });
      ctx.send(JSON.stringify(await ctx.call('form', form(schema))));
    },
    chain: async (ctx) => {
      const chain = Chain.from('size', prompt.choice('Size?', ['small', 'large'])).continueWith(
        'when',
        (size) =>
          Chain.from('time', prompt.dateTime('When?')).map((time) => `${size} at ${time.toISOString()}`),
      );
      ctx.send(await ctx.call('chain', chain));
    },
    None: async (ctx) =>
      ctx.send(`${await ctx.read('visits', visits)} ${[...(await ctx.read('tags', tags))].join()}`),
  };
}

export function sampleBot(store: Store, now: () => number) {
  const bot = new Bot({ store, root: () => new Root(), tasks: [remind], logger: pino({ level: 'silent' }) });
  bot.runtime.now = now;
  const adapter = new TestAdapter((context) => bot.run(context));
  const replies = () => adapter.activeQueue.splice(0).flatMap(({ text }) => text ?? []);
  async function say(conversation: string, text: string, id = `${text} at ${now()}`) {
    const activity = {
      id,
      text,
      channelId: 'sample',
      timestamp: new Date(now()),
      conversation: { id: conversation },
    };
    await adapter.processActivity(activity as never);
    return replies();
  }
  return { bot, adapter, say, replies };
}
