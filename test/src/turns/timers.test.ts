import { expect, it } from 'vitest';
import { z } from 'zod';
import { prompt, remembered, task } from '../../../src/index.js';
import { rig, rootOf } from '../../support/rig.js';

const HOUR = 3600_000;
const remind = task('remind', z.object({ title: z.string(), at: z.date().optional() }), (ctx, { title }) =>
  ctx.send(`Reminder: ${title}`),
);
const check = task('check', z.null(), async (ctx) =>
  ctx.send(`Fine: ${await ctx.call('q', prompt.confirm('Fine?'))}`),
);
const quiet = task('quiet', z.null(), () => undefined);
const tasks = [remind, check, quiet];
const address = { channel: 'webchat', conversation: 'c', user: 'u' };

const root = rootOf(async (ctx) => {
  await ctx.schedule('later', remind, { title: 'milk', at: new Date(0) }, { afterMs: HOUR });
  ctx.send(`Hello ${await ctx.call('name', prompt.text('Name?'))}`);
});

it('fires a timer once, after a restart, and hands back to the open question', async () => {
  const before = await rig({ root, tasks });
  await before.say('go');
  await before.server.close();

  const chat = await rig({ root, tasks, store: before.store }, 'webchat', before.connector);
  expect(await chat.skip(HOUR / 2)).toEqual([]);
  expect(await chat.skip(HOUR)).toEqual(['Reminder: milk', 'Name?']);
  expect(await chat.skip(HOUR)).toEqual([]);
  expect(await chat.say('Bot')).toEqual(['Hello Bot']);
});

it('starts a task from outside, which may ask its own question or say nothing', async () => {
  const chat = await rig({ root, tasks });
  await expect(chat.bot.startTask(address, check, null)).rejects.toThrow('has not met the conversation');
  await chat.say('go');
  await expect(chat.bot.startTask(address, remind, {} as never)).rejects.toThrow(/task "remind".*title/);
  await expect(
    chat.bot.startTask(
      address,
      task('other', z.null(), () => 1),
      null,
    ),
  ).rejects.toThrow('no task "other"');

  await chat.bot.startTask(address, quiet, null);
  await chat.bot.startTask(address, check, null);
  expect(await chat.connector.nextTexts('c', 2)).toEqual(['Name?', 'Fine?']);
  expect(await chat.say('yes')).toEqual(['Fine: true', 'Name?']);
});

it('keeps the open question when a deploy has removed the task', async () => {
  const chat = await rig({ root, tasks });
  await chat.say('go');
  chat.bot.runtime.script = { root };
  expect(await chat.skip(2 * HOUR)).toEqual([expect.stringContaining('went wrong'), 'Name?']);
  expect(chat.logs.at(-1)?.error.message).toContain('no task "remind"');
});

it('sleeps while other messages are served, until it wakes or is cancelled', async () => {
  const chat = await rig({
    root: rootOf(async (ctx) => {
      const { text } = await ctx.receive('m');
      if (text === 'nap') await ctx.sleep('nap', { afterMs: HOUR });
      ctx.send(`${text} done`);
    }),
  });
  expect(await chat.say('nap')).toEqual([]);
  expect(await chat.say('other')).toEqual(['other done']);
  expect(await chat.skip(2 * HOUR)).toEqual(['nap done']);
  await chat.say('nap');
  expect(await chat.say('cancel')).toEqual(['Okay, cancelled.']);
  expect(await chat.skip(2 * HOUR)).toEqual([]);
});

it("fires a prompt's time limit by itself", async () => {
  const chat = await rig({
    root: rootOf((ctx) => ctx.call('q', prompt.number('How many?', { timeoutMs: 50 }))),
  });
  await chat.send('go');
  expect(await chat.connector.nextTexts('c', 2)).toEqual([
    'How many?',
    'That took too long, so I have stopped.',
  ]);
});

it('expires an idle conversation, but not before its timers have fired', async () => {
  const chat = await rig({ root, tasks, limits: { idleMs: HOUR / 4 } });
  await chat.say('go');
  await chat.skip(HOUR / 2);
  expect(await chat.skip(HOUR)).toContain('Reminder: milk');
  expect(await chat.stored()).toBeDefined();
  await chat.skip(HOUR / 2);
  expect(await chat.stored()).toBeUndefined();
});

it('erases a user everywhere, and leaves the others in a group', async () => {
  const notes = remembered('notes', { scope: 'user', schema: z.array(z.string()), initial: [] });
  const chat = await rig({
    tasks,
    root: rootOf(async (ctx) => {
      const { text } = await ctx.receive('m');
      await ctx.schedule('later', remind, { title: text }, { afterMs: HOUR });
      const all = await ctx.update('note', notes, (notes) => [...notes, text]);
      ctx.send(await ctx.call('q', prompt.text(all.join())));
    }),
  });
  const group = { conversation: { id: 'g', isGroup: true } };
  await chat.say('secret one');
  await chat.say({ ...group, text: 'secret two', from: { id: 'u', name: 'secret name' } });
  await chat.say({ ...group, text: 'theirs', from: { id: 'other' } });

  await chat.bot.eraseUser(address);
  expect(await chat.stored()).toBeUndefined();
  expect(await chat.stored('g')).not.toContain('secret');
  expect(await chat.say({ ...group, text: 'kept', from: { id: 'other' } })).toEqual(['kept']);
  expect(await chat.say('anew')).toEqual(['anew']);
});
