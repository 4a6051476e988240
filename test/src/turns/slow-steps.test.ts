import { expect, it, vi } from 'vitest';
import { CancelledError, prompt } from '../../../src/index.js';
import { gate, rig, rootOf } from '../../support/rig.js';

it('shows typing during a slow step, which "cancel" aborts at once', async () => {
  const slow = gate();
  const chat = await rig({
    root: rootOf(async (ctx) => {
      ctx.send('one moment');
      await ctx.step('slow', slow.work);
    }),
  });
  const first = chat.send('go');
  const signal = await slow.entered;
  await chat.connector.until(() =>
    chat.connector.calls('c').some(({ activity }) => activity.type === 'typing'),
  );
  const other = chat.send({ text: 'cancel', from: { id: 'someone else' } });
  await chat.waiting(2);
  expect(signal.aborted).toBe(false);

  const cancel = chat.send('cancel');
  expect(await chat.connector.nextTexts('c', 2)).toEqual(['one moment', 'Okay, cancelled.']);
  expect(signal.reason).toBeInstanceOf(CancelledError);
  slow.open();
  await Promise.all([first, other, cancel]);
  expect(chat.connector.texts('c')).toEqual(['one moment', 'Okay, cancelled.', 'one moment']);
});

it('cancels a question that is open beside the step', async () => {
  const slow = gate();
  const chat = await rig({
    root: rootOf(async (ctx) => {
      const prices = ctx.step('prices', slow.work);
      await ctx.call('name', prompt.text('Name?'));
      await prices;
    }),
  });
  const first = chat.send('go');
  await slow.entered;
  await Promise.all([chat.send('cancel'), first]);
  expect(chat.connector.texts('c')).toEqual(['Name?', 'Okay, cancelled.']);
});

it('cancels a step that follows a sleep', async () => {
  const slow = gate();
  const chat = await rig({
    root: rootOf(async (ctx) => [await ctx.sleep('nap', { afterMs: 1 }), await ctx.step('slow', slow.work)]),
  });
  const first = chat.send('go');
  await slow.entered;
  await Promise.all([chat.send('cancel'), first]);
  expect(await chat.connector.nextTexts('c')).toEqual(['Okay, cancelled.']);
});

it('cancels a step that begins after the cancel came', async () => {
  const [thinking, slow] = [gate(), gate()];
  const recognize = async (text: string, options: never) => (
    await thinking.work(options),
    { text, intent: 'None', score: 1, intents: [], entities: [] }
  );
  const chat = await rig({
    interruptions: { recognizer: { recognize }, intents: {} },
    root: rootOf(async (ctx) => [
      await ctx.call('q', prompt.text('What?')),
      await ctx.step('slow', slow.work),
    ]),
  });
  await chat.say('go');
  const answer = chat.send('milk');
  await thinking.entered;
  const cancel = chat.send('cancel');
  await chat.waiting(2);
  thinking.open();
  await Promise.all([answer, cancel]);
  expect(await chat.connector.nextTexts('c', 2)).toEqual(['What?', 'Okay, cancelled.']);
});

it('also cancels what the messages before the cancel start', async () => {
  const slow = gate();
  const load = vi.fn().mockImplementationOnce(slow.work);
  const chat = await rig({
    root: rootOf(async (ctx) => [await ctx.step('load', load), await ctx.call('q', prompt.text('Name?'))]),
  });
  const first = chat.send('go');
  await slow.entered;
  const second = chat.send('too early');
  await chat.waiting(2);
  await Promise.all([chat.send('cancel'), first, second]);
  expect(chat.connector.texts('c').at(-1)).toBe('Okay, cancelled.');
});
