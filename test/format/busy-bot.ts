import { TestAdapter } from 'botbuilder';
import { pino } from 'pino';
import { z } from 'zod';
import {
  Bot,
  dialogFrom,
  prompt,
  task,
  type DialogContext,
  type StepContext,
  type Store,
} from '../../src/index.js';

// The stored samples were caught in the middle of these dialogs, so the dialogs must stay as they are too.

export const renew = task('renew', z.null(), async (ctx) =>
  ctx.send(`Renewed: ${await ctx.call('ok', prompt.confirm('Renew?'))}`),
);

export function busyBot(store: Store, now: () => number, charge: (step: StepContext) => unknown) {
  const dialogs: Record<string, (ctx: DialogContext) => Promise<unknown>> = {
    timed: (ctx) => ctx.call('count', prompt.number('How many?', { timeoutMs: 3600_000 })),
    asleep: (ctx) => ctx.sleep('nap', { afterMs: 7200_000 }).then(() => 'awake'),
    paying: async (ctx) => (await ctx.call('ok', prompt.confirm('Pay?'))) && ctx.step('charge', charge),
    letter: (ctx) => ctx.call('ok', prompt.confirm('Newsletter?')),
    notes: (ctx) =>
      ctx.loop<string, string>('notes', '', async (ctx, notes) => {
        const { text } = await ctx.receive('note');
        return text === 'end' ? { done: notes } : { next: notes + text };
      }),
  };
  const root = dialogFrom(async (ctx) => {
    const { text } = await ctx.receive('request');
    ctx.send(`${text}: ${String(await dialogs[text]?.(ctx))}`);
  });
  const bot = new Bot({ store, root: () => root, tasks: [renew], logger: pino({ level: 'silent' }) });
  Object.assign(bot.runtime, { now, paced: false });
  const adapter = new TestAdapter((context) => bot.run(context));
  const replies = () => adapter.activeQueue.splice(0).flatMap(({ text }) => text ?? []);
  async function say(conversation: string, text: string) {
    const channelId = conversation === 'teams' ? 'msteams' : 'sample';
    const activity = { id: `${text} at ${now()}`, text, channelId, conversation: { id: conversation } };
    await adapter.processActivity(activity as never);
    return replies();
  }
  return { bot, adapter, say, replies };
}
