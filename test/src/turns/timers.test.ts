import { expect, it, vi } from 'vitest';
import { z } from 'zod';
import { prompt, remembered, task, type Task } from '../../../src/index.js';
import { gate, rig, rootOf } from '../../support/rig.js';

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
  expect(await chat.skip(2 * HOUR)).toEqual([]);
  expect(await chat.skip(24 * HOUR)).toEqual([expect.stringContaining('went wrong'), 'Name?']);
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
  const chat = await rig({ root, tasks, limits: { idleMs: HOUR / 4, addressMs: HOUR / 4 } });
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

it('lets a "forget me" dialog erase its own user', async () => {
  const chat = await rig({
    root: rootOf(async (ctx) => {
      const { address } = ctx;
      await ctx.step('erase', (): Promise<void> => chat.bot.eraseUser(address));
      ctx.send('Forgotten.');
    }),
  });
  expect(await chat.say('forget me')).toEqual(['Forgotten.']);
  await chat.bot.dispatcher!.settled();
  expect(await chat.stored()).toBeUndefined();
});

it('does not give an answer to a question that was asked after it was sent', async () => {
  const chat = await rig({
    root: rootOf(async (ctx) => {
      if ((await ctx.receive('m')).text !== 'go') return ctx.send('Pardon?');
      await ctx.call('keep', prompt.confirm('Keep it?', { timeoutMs: HOUR })).catch(async () => {
        ctx.send(`Deleted: ${await ctx.call('drop', prompt.confirm('Delete it?'))}`);
      });
    }),
  });
  await chat.say('go');
  // As if no process had been running at the deadline.
  vi.spyOn(chat.store, 'claim').mockResolvedValue([]);
  await chat.skip(2 * HOUR);
  expect(await chat.say('yes')).toEqual(['Delete it?', 'Pardon?', 'Delete it?']);
  expect(await chat.say('no')).toEqual(['Deleted: false']);
});

it('hands back after a task that ends without a word, and after a looping root that wakes', async () => {
  const silent = task('silent', z.null(), (ctx) => ctx.call('q', prompt.confirm('Fine?')));
  const chat = await rig({
    tasks: [silent],
    root: rootOf((ctx) =>
      ctx.loop('main', null, async (ctx) => {
        if ((await ctx.receive('m')).text === 'tea')
          await ctx.sleep('steep', { afterMs: HOUR }).then(() => ctx.send('Tea!'));
        else ctx.send(`Added ${await ctx.call('title', prompt.text('Title?'))}`);
        return { next: null };
      }),
    ),
  });
  await chat.say('tea');
  await chat.say('add');
  expect(await chat.skip(2 * HOUR)).toEqual(['Tea!', 'Title?']);
  await chat.bot.startTask(address, silent, null);
  await chat.bot.dispatcher!.settled();
  expect(await chat.say('yes')).toEqual(['Title?']);
  expect(await chat.say('milk')).toEqual(['Added milk']);
});

it('serves messages while a task keeps scheduling itself in the past, and while many sleep', async () => {
  let again = true;
  const restless: Task<null> = task('restless', z.null(), async (ctx) => {
    if (await ctx.step('again', () => again)) await ctx.schedule('next', restless, null, { at: new Date(0) });
  });
  const sleepy = task('sleepy', z.null(), (ctx) => ctx.sleep('nap', { afterMs: HOUR }));
  const chat = await rig({ tasks: [restless, sleepy], root: rootOf((ctx) => ctx.send('hi')) });
  await chat.say('go');
  for (let count = 0; count < 70; count++) await chat.bot.startTask(address, sleepy, null);
  await chat.bot.startTask(address, restless, null);
  expect(await chat.say('go')).toEqual(['hi']);
  again = false;
});

it('starts a task in a conversation whose first turn has stored nothing yet', async () => {
  const step = gate();
  const lookUp = rootOf(async (ctx) => {
    await ctx.step('look up', step.work, { readOnly: true });
    ctx.send('Found');
  });
  const chat = await rig({ root: lookUp, tasks });
  const sent = chat.send('hi');
  await step.entered;
  await chat.bot.startTask(address, remind, { title: 'milk' }).finally(step.open);
  await sent;
  expect(await chat.connector.nextTexts('c', 2)).toEqual(['Found', 'Reminder: milk']);
});
