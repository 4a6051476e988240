import { expect, it } from 'vitest';
import { prompt, type BotOptions, type StepContext } from '../../../src/index.js';
import { gate, rig, rootOf } from '../../support/rig.js';

const HOUR = 3600_000;
type Work = (step: StepContext) => unknown;

/** A dialog that holds a seat while it asks and books, and must always release it. */
async function holding(work: { book?: Work; release?: Work } = {}, options: Partial<BotOptions> = {}) {
  const done: string[] = [];
  const noted = (name: 'book' | 'release') => async (step: StepContext) => {
    await work[name]?.(step);
    if (!step.signal.aborted) done.push(name);
  };
  const chat = await rig({
    ...options,
    root: rootOf(async (ctx) => {
      try {
        await ctx.call('ok', prompt.confirm('Book?'));
        await ctx.step('book', noted('book'));
      } finally {
        await ctx.step('release', noted('release'));
        ctx.send('Released.');
      }
    }),
  });
  await chat.say('go');
  return { ...chat, done };
}

it.each(['question', 'step'])(
  'finishes the step that undoes a cancelled %s, whatever follows',
  async (what) => {
    const [book, release] = [gate(), gate()];
    const chat = await holding({ book: book.work, release: release.work });
    const sent = what === 'step' ? [chat.send('yes'), await book.entered] : [];
    const cancels = [chat.send('cancel')];
    await release.entered;
    cancels.push(chat.send('cancel'));
    await chat.waiting(2);
    await chat.connector.until(() =>
      chat.connector.calls('c').some(({ activity }) => activity.type === 'typing'),
    );
    release.open();
    await Promise.all([...sent, ...cancels]);
    expect(chat.done).toEqual(['release']);
    expect(chat.connector.texts('c')).toEqual(['Book?', 'Released.', 'Okay, cancelled.']);
  },
);

it('finishes the step that undoes a failure, through a cancel', async () => {
  const release = gate();
  const chat = await holding({ book: () => Promise.reject(new Error('full')), release: release.work });
  const yes = chat.send('yes');
  await release.entered;
  const cancel = chat.send('cancel');
  await chat.waiting(2);
  await chat.connector.until(() =>
    chat.connector.calls('c').some(({ activity }) => activity.type === 'typing'),
  );
  release.open();
  await Promise.all([yes, cancel]);
  expect(chat.done).toEqual(['release']);
});

it('runs finally, without a word, before an idle conversation is deleted', async () => {
  const chat = await holding({}, { limits: { idleMs: HOUR, addressMs: HOUR } });
  expect(await chat.skip(2 * HOUR)).toEqual([]);
  expect([chat.done, await chat.stored()]).toEqual([['release'], undefined]);
});

it('and before its person is erased', async () => {
  const chat = await holding();
  await chat.bot.eraseUser({ channel: 'webchat', user: 'u' });
  expect([chat.done, await chat.stored()]).toEqual([['release'], undefined]);
});

it('and when the bot is uninstalled', async () => {
  const chat = await holding();
  expect(await chat.say({ type: 'installationUpdate', action: 'remove' })).toEqual([]);
  expect(chat.done).toEqual(['release']);
});
