import { expect, it } from 'vitest';
import { z } from 'zod';
import { prompt, task } from '../../../src/index.js';
import { office, paid } from './support.js';

const story = (connector, chat = 'a') =>
  connector.calls(chat).map(({ kind, id, activity }) => [kind, id, activity.text ?? ''].join(' ').trim());

const status = async (ctx) => {
  ctx.send('Before');
  const posted = await ctx.post('status', 'Waiting');
  ctx.edit(posted, 'Still waiting');
  await ctx.waitFor('payment', paid, 'k');
  ctx.edit(posted, 'Paid');
  await ctx.waitFor('refund', paid, 'k');
  ctx.remove(posted);
  return 'over';
};

it('posts, edits and removes in order, each once however often the dialog is replayed', async () => {
  const { person, connector, emit } = await office({ status });
  await person('a').say('status');
  await emit(paid, 'k', { reference: '1' });
  await emit(paid, 'k', { reference: '2' });
  expect(story(connector)).toEqual([
    'post sent-1 Before',
    'post sent-2 Waiting',
    'update sent-2 Still waiting',
    'update sent-2 Paid',
    'delete sent-2',
    'post sent-6 status: over',
  ]);
});

it('edits a post that had to be tried again, and sends anew what the channel will not replace', async () => {
  const { person, connector, skip, emit } = await office({ status });
  connector.fault = ({ kind, id }) => (id === 'sent-2' && kind === 'post' ? { status: 429 } : undefined);
  await person('a').say('status');
  await skip(1000);
  connector.failNext({ status: 405 });
  await emit(paid, 'k', { reference: '1' });
  await emit(paid, 'k', { reference: '2' });
  expect(story(connector).slice(1, -1)).toEqual([
    'post sent-3 Waiting',
    'update sent-3 Still waiting',
    'post sent-6 Paid',
    'delete sent-6',
  ]);
});

it('keeps text and card apart on Teams, and removes the part that an edit no longer has', async () => {
  const card = { contentType: 'application/vnd.microsoft.card.adaptive', content: { type: 'AdaptiveCard' } };
  const { person, connector } = await office({
    card: async (ctx) => ctx.edit(await ctx.post('card', { text: 'Look', attachments: [card] }), 'Gone'),
  });
  await person('a').say('card');
  expect(story(connector).slice(0, -1)).toEqual([
    'post sent-1 Look',
    'post sent-2',
    'update sent-1 Gone',
    'delete sent-2',
  ]);
});

it('takes a handle to another conversation, and an edit does not ask the open question again', async () => {
  const handle = z.object({ id: z.string(), channel: z.string(), conversation: z.string() });
  const seen = task('seen', handle, (ctx, posted) => ctx.edit(posted, 'Seen'));
  const { person, connector } = await office(
    {
      tell: async (ctx) => {
        const told = ctx.ask('tell', { user: 'b' }, seen, await ctx.post('status', 'Sent'));
        return Promise.all([told, ctx.call('more', prompt.text('More?'))]);
      },
    },
    { tasks: [seen] },
  );
  await person('a').say('tell');
  expect(story(connector).map((line) => line.replace(/ sent-\d+/, ''))).toEqual([
    'post Sent',
    'post More?',
    'update Seen',
  ]);
});

it('names a handle that was not awaited', async () => {
  const { person, logs } = await office({ slip: (ctx) => ctx.edit(ctx.post('p', 'x') as never, 'y') });
  await person('a').say('slip');
  expect(logs.at(-1)!.error.message).toContain('needs what await ctx.post');
});
