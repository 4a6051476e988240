import { TestAdapter } from 'botbuilder';
import { pino } from 'pino';
import { z } from 'zod';
import { Bot, dialogFrom, event, prompt, task, type Store } from '../../src/index.js';

// The stored sample was caught in the middle of these dialogs, so the dialogs must stay as they are too.

export const paid = event('paid', z.string());
const approve = task('approve', z.string(), (ctx, claim) =>
  ctx.call('ok', prompt.confirm(`Approve ${claim}?`)),
);
const boss = { channel: 'emulator', conversation: 'boss', user: 'user1' };

export function claimsBot(store: Store, now: () => number) {
  const root = dialogFrom(async (ctx) => {
    const { text } = await ctx.receive('request');
    if (text === 'hello') return;
    const status = await ctx.post('status', 'Filed');
    const approval =
      text === 'asking' && ctx.ask('approval', boss, approve, text, { timeout: { afterMs: 7200_000 } });
    ctx.edit(status, `${text}: ${await approval} ${await ctx.waitFor('payment', paid, text)}`);
  });
  const logger = pino({ level: 'silent' });
  const bot = new Bot({ store, root: () => root, tasks: [approve], events: [paid], logger });
  Object.assign(bot.runtime, { now });
  const adapter = new TestAdapter((context) => bot.run(context));
  bot.start(adapter);
  async function say(conversation: string, text: string) {
    await adapter.processActivity({
      text,
      channelId: 'emulator',
      conversation: { id: conversation },
    } as never);
    await bot.dispatcher!.settled();
  }
  return { bot, adapter, say };
}
