import { expect, it, vi } from 'vitest';
import { z } from 'zod';
import { prompt, task, type StepContext } from '../../../src/index.js';
import { gate, rig, rootOf } from '../../support/rig.js';

const HOUR = 3600_000;
const address = { channel: 'webchat', conversation: 'c', user: 'u' };
const root = rootOf(async (ctx) =>
  ctx.send(`Newsletter: ${await ctx.call('q', prompt.confirm('Want the newsletter?'))}`),
);
const renewal = (lookUp: (step: StepContext) => unknown = () => undefined) =>
  task('renew', z.null(), async (ctx) => {
    await ctx.step('price', lookUp);
    ctx.send(`Renewed: ${await ctx.call('q', prompt.confirm('Renew for $499?'))}`);
  });
const outcomes = (texts: string[]) => texts.filter((text) => text.includes(':'));

it("gives a message that came during a task's step to the question that was open", async () => {
  const slow = gate();
  const renew = renewal(slow.work);
  const chat = await rig({ root, tasks: [renew] });
  await chat.say('go');
  await chat.bot.startTask(address, renew, null);
  await slow.entered;
  const yes = chat.send('yes');
  await chat.waiting(2);
  slow.open();
  await yes;
  await chat.say('no');
  expect(outcomes(chat.connector.texts('c'))).toEqual(['Newsletter: true', 'Renewed: false']);
});

it('and one that came while its question waited for a retry', async () => {
  const renew = renewal();
  const chat = await rig({ root, tasks: [renew], limits: { acknowledgeMs: 50 } });
  await chat.say('go');
  chat.connector.failNext({ status: 429, headers: { 'retry-after': '600' } });
  await chat.bot.startTask(address, renew, null);
  await chat.bot.dispatcher!.settled();
  await chat.send('yes');
  await chat.bot.dispatcher!.settled();
  await chat.skip(HOUR);
  await chat.send('no');
  await chat.bot.dispatcher!.settled();
  expect(outcomes(chat.connector.texts('c'))).toEqual(['Newsletter: true', 'Renewed: false']);
});

it('and one that came after its question was refused for good', async () => {
  const renew = renewal();
  const chat = await rig({ root, tasks: [renew] });
  await chat.say('go');
  chat.connector.failNext({ status: 400 });
  await chat.bot.startTask(address, renew, null);
  await chat.bot.dispatcher!.settled();
  expect(await chat.say('yes')).toEqual(['Newsletter: true', 'Renew for $499?']);
  expect(await chat.say('no')).toEqual(['Renewed: false']);
});

const timed = (before: (step: StepContext) => unknown = () => undefined) =>
  rootOf(async (ctx) => {
    await ctx.step('before', before);
    ctx.send(`Got ${await ctx.call('q', prompt.number('How many?', { timeoutMs: HOUR }))}`);
  });

it("counts a prompt's time from its question, not from a slow step before it", async () => {
  const slow = gate();
  const chat = await rig({ root: timed(slow.work) });
  const go = chat.send('go');
  await slow.entered;
  const { now } = chat.bot.runtime;
  chat.bot.runtime.now = () => now() + 2 * HOUR;
  slow.open();
  await go;
  expect(await chat.say('3')).toEqual(['Got 3']);
});

it('nor from a send that failed, and for all attempts together', async () => {
  const chat = await rig({ root: timed(), limits: { acknowledgeMs: 50 } });
  chat.connector.failNext({ status: 429, headers: { 'retry-after': '3000' } });
  await chat.send('go');
  await chat.bot.dispatcher!.settled();
  expect(await chat.skip(1.5 * HOUR)).toEqual(['How many?']);
  expect(await chat.skip(0.75 * HOUR)).toEqual([]);
  await chat.send('lots');
  await chat.bot.dispatcher!.settled();
  expect(await chat.skip(0.5 * HOUR)).toEqual(['That took too long, so I have stopped.']);
});

it.each([
  ['the same check-in replaces the one before', () => 0, 1],
  ['different ones are kept up to a limit', (index: number) => index, 20],
])('does not pile up unanswered tasks: %s', async (_, payload, open) => {
  const ended = vi.fn();
  const checkIn = task('check in', z.number(), async (ctx) => {
    try {
      await ctx.call('q', prompt.confirm('Fine?'));
    } finally {
      await ctx.step('end', ended);
    }
  });
  const chat = await rig({ root: rootOf((ctx) => ctx.send('idle')), tasks: [checkIn] });
  await chat.say('go');
  for (let index = 0; index < 30; index++) await chat.bot.startTask(address, checkIn, payload(index));
  await chat.bot.dispatcher!.settled();
  expect(ended).toHaveBeenCalledTimes(30 - open);
  expect(chat.connector.texts('c')).toEqual(['idle', ...Array(30).fill('Fine?')]);
  for (let left = open; left > 0; left--) expect(await chat.say('cancel')).toContain('Okay, cancelled.');
  expect(await chat.say('cancel')).toEqual(['idle']);
});
