import {
  Bot,
  CancelledError,
  Dialog,
  dialogFrom,
  IntentDialog,
  openStore,
  prompt,
  remembered,
  task,
} from 'turnwise';
import { testChat } from 'turnwise/testing';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';

class Order extends Dialog<object> {
  async run(ctx) {
    const size = await ctx.call('size', prompt.choice('Which size?', ['Small', 'Large']));
    const day = await ctx.call('day', prompt.date('Which day?'));
    const id = await ctx.step('save', () => 7);
    ctx.send(`Order ${id}: ${size} on ${day}.`);
    return { size, day };
  }
}
const order = () => new Order();
const running = (run) => () => dialogFrom(run);
const HOUR = 3600_000;

describe.each(['emulator', 'msteams'])('on %s', (channel) => {
  it('talks to one dialog and gives its result', async () => {
    const chat = await testChat(order, { channel });
    chat.expectReplies({ text: 'Which size?', buttons: ['Small', 'Large'] });
    await chat.click('Large');
    chat.expectReplies('Which day?');
    expect(() => chat.result()).toThrow('has not ended');
    expect(await chat.say('tomorrow')).toMatchObject([{ text: 'Order 7: Large on 2026-01-06.' }]);
    expect(chat.result()).toEqual({ size: 'Large', day: '2026-01-06' });
  });

  it('clicks one of many choices', async () => {
    const letters = 'P Q R S T U V W'.split(' ');
    const chat = await testChat(() => prompt.choice('Which?', letters), { channel });
    chat.expectReplies({ buttons: letters });
    await chat.click('V');
    expect(chat.result()).toBe('V');
  });

  it('gives a dialog text as it was typed, also in a group', async () => {
    const chat = await testChat(() => prompt.text('Say?'), { channel, group: true });
    await chat.say('a &amp; <at>b</at>');
    expect(chat.result()).toBe('a &amp; <at>b</at>');
  });

  it.each(['Action.Submit', 'Action.Execute'])(
    'submits a card by %s, as text and with its defaults',
    async (type) => {
      const content = {
        type: 'AdaptiveCard',
        body: [
          { type: 'Input.Number', id: 'seats', label: 'Seats' },
          { type: 'Input.Text', id: 'name', value: 'Guest' },
          { type: 'Input.Toggle', id: 'window', valueOn: 'y' },
        ],
        actions: ['Book', 'Hold'].map((title) => ({ type, title, data: { title } })),
      };
      const chat = await testChat(
        running(async (ctx) => {
          ctx.send({ attachments: [{ contentType: 'application/vnd.microsoft.card.adaptive', content }] });
          return (await ctx.receive('card')).value;
        }),
        { channel },
      );
      chat.expectReplies({ card: 'Seats' });
      await expect(chat.submit({ saets: 2 })).rejects.toThrow(/the input "saets".*input seats/);
      await chat.submit({ seats: 2, window: true }, { button: 'Hold' });
      expect(chat.result()).toEqual({ seats: '2', name: 'Guest', window: 'y', title: 'Hold' });
    },
  );
});

it('shows expected beside actual, and the conversation', async () => {
  const chat = await testChat(order);
  await chat.say('small');
  expect(() => chat.expectReplies('What day?', /more/)).toThrow(
    [
      'Reply 1 is not as expected.',
      '  expected: What day?',
      '  actual:   Which day?',
      'Reply 2 is missing.',
      '  expected: /more/',
      '  actual:   (no reply)',
      '',
      'The conversation so far:',
      '  user: (starts the dialog)',
      '  bot: Which size?',
      '       [Buttons=Small|Large]',
      '  user: small',
      '  bot: Which day?',
    ].join('\n'),
  );
  for (const wrong of [[], ['Which'], [{ buttons: ['A'] }], [{ card: '' }], [{ to: 'other' }]])
    expect(() => chat.expectReplies(...wrong)).toThrow('Reply 1');
  expect(() => chat.expectReplies({ txet: 'Which day?' })).toThrow('An expected reply is');
});

it('rejects with the error that a dialog did not catch, and can go on', async () => {
  class OutOfStock extends Error {
    item = 'milk';
  }
  const chat = await testChat(
    running(async (ctx) => {
      await ctx.receive('any');
      throw new OutOfStock('None left.');
    }),
  );
  const error = await chat.say('milk').catch((error: unknown) => error);
  expect(error).toBeInstanceOf(OutOfStock);
  expect(error).toMatchObject({ item: 'milk', message: expect.stringMatching(/^None left\.[^]*user: milk/) });
  chat.expectReplies(/wrong/);
});

it('takes "cancel" for an ending, not a failure', async () => {
  const chat = await testChat(order);
  await chat.say('cancel');
  expect(() => chat.result()).toThrow(CancelledError);
});

it('leaves the given bot and its store alone', async () => {
  const store = await openStore('memory:');
  const accept = vi.spyOn(store, 'accept');
  const bot = new Bot({ root: order, store, welcome: (ctx) => ctx.send('Hi!') });
  const before = { ...bot.runtime };
  for (const subject of [bot, () => bot]) {
    const chat = await testChat(subject);
    chat.expectReplies('Hi!');
    await chat.say('order');
    chat.expectReplies('Which size?');
  }
  expect(accept).not.toHaveBeenCalled();
  expect(bot.runtime).toEqual(before);
  expect(bot.dispatcher).toBeUndefined();
});

it('keeps people apart, with their own zones, and refuses a click on the card of another', async () => {
  const chat = await testChat((parts) => new Bot({ ...parts, root: order }), {
    channel: 'msteams',
    group: true,
    now: '2026-03-01T23:00Z',
  });
  const second = chat.as('second', { timeZone: 'Asia/Tokyo' });
  const [card] = await chat.say('order');
  await second.say('order');
  await second.click('Large', { on: card });
  chat.expectReplies({ text: /someone else/, to: 'second' });
  await chat.click('Small');
  await second.click('Large');
  await second.say('today');
  chat.expectReplies('Order 7: Large on 2026-03-02.');
  await chat.say('today');
  chat.expectReplies('Order 7: Small on 2026-03-01.');
});

it("shares a person's values between conversations", async () => {
  const visits = remembered('visits', { scope: 'user', schema: z.number(), initial: 0 });
  const chat = await testChat(running((ctx) => ctx.update('count', visits, (count) => count + 1)));
  await chat.as('user', { conversation: 'other' }).say('hi');
  expect(chat.result()).toBe(2);
});

it('fires chained timers in order, each at its own time', async () => {
  const tick = task('tick', z.number(), async (ctx, left) => {
    ctx.send(await ctx.step('now', ({ now }) => now.toISOString().slice(11, 16)));
    if (left > 0) await ctx.schedule('next', tick, left - 1, { afterMs: HOUR });
  });
  const chat = await testChat(order, { bot: { tasks: [tick] }, channel: 'msteams' });
  await chat.say('cancel');
  await chat.startTask(tick, 3);
  chat.expectReplies('09:00');
  await chat.advance(HOUR - 1);
  chat.expectReplies();
  await chat.advance('2026-01-06T00:00Z');
  chat.expectReplies('10:00', '11:00', '12:00');
  expect(chat.now).toEqual(new Date('2026-01-06T00:00Z'));
  await expect(chat.advance(-1)).rejects.toThrow('only moves forward');
});

it('swaps in new code under an open question', async () => {
  const chat = await testChat(order);
  await chat.deploy(
    running(async (ctx) => {
      const name = await ctx.call('name', prompt.text('Your name?'));
      return { name, size: await ctx.call('size', prompt.choice('Size?', ['Small', 'Large'])) };
    }),
  );
  await chat.say('large');
  chat.expectReplies('Your name?');
  await chat.say('Guest');
  expect(chat.result()).toEqual({ name: 'Guest', size: 'Large' });
});

describe('stubs', () => {
  it('stand in for a child and a step, once each', async () => {
    const [size, save] = [vi.fn(() => 'Huge'), vi.fn(() => 99)];
    const chat = await testChat(order, { stubs: { children: { size }, steps: { save } } });
    await chat.say('today');
    chat.expectReplies('Order 99: Huge on 2026-01-05.');
    expect([size.mock.calls.length, save.mock.calls.length]).toEqual([1, 1]);
    expect(chat.result()).toMatchObject({ size: 'Huge' });
  });

  it('stand in for a recognizer', async () => {
    class Root extends IntentDialog<string> {
      recognizer = { recognize: () => Promise.reject(new Error('The real one was asked.')) };
      intents = { Greet: () => 'greeted', None: () => 'none' };
      onRecognizerError = (_, error) => error.message;
    }
    const stubs = { intents: { hi: 'Greet', down: new Error('No service.') } };
    const chat = await testChat(() => new Root(), { stubs, forward: 'down' });
    await chat.say('hi');
    expect(chat.result()).toBe('greeted');
    await chat.say('constructor');
    expect(chat.result()).toBe('none');
    await chat.say('down');
    expect(chat.result()).toContain('No service.');
  });

  it('fail the result when they were never used', async () => {
    const chat = await testChat(
      running(() => 1),
      { stubs: { steps: { svae: () => 1 } } },
    );
    expect(() => chat.result()).toThrow('Stubs not used so far: step "svae".');
  });
});

it.each([
  [new Order(), {}, 'Give a Bot'],
  [order, { timeZone: 'Europe/Berlim' }, 'Europe/Berlim'],
  [order, { locale: 'not a tag' }, 'not a language tag'],
  [order, { channel: 'teams' }, 'msteams'],
  [order, { now: '2026-05-04T09:00' }, 'with its offset'],
  [order, { stubs: { steps: { save: 7 } } }, 'must be a function'],
  [order, { stubs: { step: {} } }, 'stubs.step is unknown'],
])('names what is wrong with its arguments (%#)', async (subject, options, message) => {
  await expect(testChat(subject, options)).rejects.toThrow(message);
});

it('points out a missing await', async () => {
  const chat = await testChat(order);
  await expect(Promise.all([chat.say('small'), chat.say('today')])).rejects.toThrow('Await each action');
});
