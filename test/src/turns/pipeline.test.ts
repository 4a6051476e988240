import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { Bot, openStore, prompt, remembered, type DialogContext } from '../../../src/index.js';
import { gate, post, rig, rootOf } from '../../support/rig.js';

const count = remembered('count', { scope: 'user', schema: z.number(), initial: 0 });
const increment = (ctx: DialogContext) => ctx.update('add', count, (count) => count + 1);
const counter = rootOf(async (ctx) => ctx.send(String(await increment(ctx))));
const asking = rootOf(async (ctx) => ctx.send(`Hello ${await ctx.call('name', prompt.text('Name?'))}`));
const numbers = (length: number) => Array.from({ length }, (_, index) => String(index + 1));

describe('each message takes effect once', () => {
  it('when it is redelivered, even while it is running', async () => {
    const slow = gate();
    const chat = await rig({
      root: rootOf(async (ctx) => (await ctx.step('slow', slow.work), counter().run(ctx))),
    });
    const activity = chat.activity('go');
    const first = post(chat.server.url, activity);
    await slow.entered;
    const second = post(chat.server.url, activity);
    slow.open();
    const statuses = [await first, await second, await post(chat.server.url, activity)].map(
      ({ status }) => status,
    );
    expect(statuses).toEqual([200, 200, 200]);
    expect(chat.connector.texts('c')).toEqual(['1']);
  });

  it("when conversations conflict on a user's value, repeating no step or reply", async () => {
    const work = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 5)));
    const chat = await rig({
      root: rootOf(async (ctx) => {
        ctx.send('before');
        await ctx.step('first', work);
        ctx.send(String(await increment(ctx)));
        await ctx.step('second', work);
      }),
    });
    const read = chat.store.readValue.bind(chat.store);
    chat.store.readValue = async (...key) =>
      (await Promise.all([read(...key), new Promise((resolve) => setTimeout(resolve, 10))]))[0];
    const replies = await Promise.all(
      numbers(20).map((id) => chat.say({ text: 'go', conversation: { id } })),
    );
    expect(replies.sort((a, b) => Number(a[1]) - Number(b[1]))).toEqual(
      numbers(20).map((count) => ['before', count]),
    );
    expect(work).toHaveBeenCalledTimes(40);
    expect(chat.logs.some(({ conflicts }) => conflicts > 0)).toBe(true);
  });

  it('with expectReplies, whose resend gets the same answer', async () => {
    const chat = await rig({ root: counter });
    const activity = chat.activity({ text: 'go', deliveryMode: 'expectReplies' });
    for (let copy = 0; copy < 2; copy++) {
      expect(await (await post(chat.server.url, activity)).json()).toMatchObject({
        activities: [{ type: 'message', text: '1' }],
      });
    }
    expect(chat.connector.attempts).toEqual([]);
  });

  it('when it is acknowledged before its slow turn ends', async () => {
    const slow = gate();
    const chat = await rig({
      root: rootOf(async (ctx) => (await ctx.step('slow', slow.work), ctx.send('done'))),
      limits: { acknowledgeMs: 20 },
    });
    expect((await chat.send({ text: 'go', id: 'the-message' })).status).toBe(200);
    slow.open();
    expect(await chat.connector.next('c')).toMatchObject([
      { text: 'done', replyToId: 'the-message', recipient: { id: 'u' } },
    ]);
  });
});

describe('refusals leave nothing half done', () => {
  it('503 while the store is down', async () => {
    const chat = await rig({ root: counter });
    vi.spyOn(chat.store, 'accept').mockRejectedValueOnce(new Error('down'));
    const response = await chat.send('go');
    expect([response.status, response.headers.has('retry-after')]).toEqual([503, true]);
    expect(await chat.say('go')).toEqual(['1']);
  });

  it('a failed commit sends nothing, and the turn is finished later', async () => {
    const chat = await rig({ root: counter, limits: { lockMs: 500 } });
    vi.spyOn(chat.store, 'commit').mockRejectedValueOnce(new Error('down'));
    await chat.send('go');
    await chat.send('go');
    expect(await chat.connector.nextTexts('c', 2)).toEqual(['1', '2']);
  });

  it('429 for a flooding conversation, 503 past the total, and the rest are served', async () => {
    const slow = gate();
    const chat = await rig({
      root: rootOf(async (ctx) => {
        if ((await ctx.receive('m')).text === 'slow') await ctx.step('slow', slow.work);
      }),
      limits: { waitingPerConversation: 2, activeConversations: 2, acknowledgeMs: 50 },
    });
    const status = async (text: string, id: string) =>
      (await chat.send({ text, conversation: { id } })).status;
    expect([await status('slow', 'c'), await status('slow', 'c'), await status('slow', 'c')]).toEqual([
      200, 200, 429,
    ]);
    expect([await status('slow', 'second'), await status('quick', 'third')]).toEqual([200, 503]);
    slow.open();
    await chat.bot.dispatcher!.settled();
    expect(await status('quick', 'third')).toBe(200);
  });

  let deep = {};
  for (let depth = 0; depth < 100; depth++) deep = { deep };
  it.each([
    [{ conversation: {} }, 'conversation.id'],
    [{ text: 5 }, 'text'],
    [{ from: undefined }, 'from'],
    [{ value: deep }, 'value'],
  ])('400 naming the field of a bad activity %#', async (fields, field) => {
    const response = await (await rig({ root: counter })).send(fields);
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(field)]);
  });
});

describe('nothing wedges a conversation', () => {
  it('an uncaught error is logged and told, and the stack cleared', async () => {
    const chat = await rig({
      root: rootOf(async (ctx) => {
        await ctx.call('q', prompt.text('q?'));
        throw Object.assign(new Error('boom'), { token: 'private' });
      }),
    });
    await chat.say('private words');
    expect(await chat.say('private answer')).toEqual([expect.stringContaining('went wrong')]);
    expect(await chat.say('go')).toEqual(['q?']);
    expect(chat.logs.map(({ outcome }) => outcome)).toEqual(['waiting', 'failed', 'waiting']);
    expect(chat.logs[1]?.error.stack).toContain('pipeline.test.ts');
    expect(JSON.stringify(chat.logs)).not.toContain('private');
  });

  it('nor does an error from outside the dialog, such as a schema that throws', async () => {
    const site = remembered('site', {
      scope: 'user',
      schema: z.string().refine((url) => new URL(url)),
      initial: 'no url',
    });
    const chat = await rig({
      root: rootOf(async (ctx) => [await ctx.call('q', prompt.text('q?')), await ctx.read('site', site)]),
    });
    await chat.say('go');
    expect(await chat.say('answer')).toEqual([expect.stringContaining('went wrong')]);
    expect(chat.logs.at(-1)?.error.message).toContain('Invalid URL');
    expect(await chat.say('go')).toEqual(['q?']);
  });

  const damage = {
    record: (state: string) => `${state.slice(0, 40)}MARK`,
    journal: (state: string) => state.replace('\\"frame\\"', '\\"MARK\\"'),
  };
  it.each([
    ['record', 'cancel', 'cancelled'],
    ['record', 'an answer', 'lost track'],
    ['journal', 'cancel', 'cancelled'],
    ['journal', 'an answer', 'lost track'],
  ] as const)('an unreadable %s is kept, on "%s"', async (part, text, reply) => {
    const chat = await rig({ root: asking });
    await chat.say('go');
    await chat.tamper(damage[part]);
    expect(await chat.say(text)).toEqual([expect.stringContaining(reply)]);
    expect(await chat.say('go')).toEqual(['Name?']);
    expect(await chat.stored()).toContain('MARK');
  });

  it('a newer format is left as it is, with its messages, until the person cancels', async () => {
    const chat = await rig({ root: asking });
    await chat.say('go');
    const newer = await chat.tamper((state) => state.replace('"format":2', '"format":3'));
    expect(await chat.say('Bot')).toEqual([expect.stringContaining('cannot continue')]);
    expect(await chat.store.read('["webchat","c"]')).toMatchObject({ state: newer, inbox: { length: 1 } });
    expect(await chat.say('cancel')).toEqual(['Okay, cancelled.']);
    expect(JSON.parse((await chat.stored())!).content.setAside).toContain(newer);
  });

  it('a turn that keeps being cut off is given up', async () => {
    const chat = await rig({ root: asking });
    await chat.say('go');
    const processes = JSON.stringify(Array.from({ length: 10 }, (_, index) => `process ${index}`));
    await chat.tamper((state) => state.replace('"notBegun"', `"notBegun","cutOffBy":${processes}`));
    expect(await chat.say('Bot')).toEqual([expect.stringContaining('went wrong')]);
    expect(await chat.say('go')).toEqual(['Name?']);
  });

  it('a value that no longer fits its schema is reported, and not overwritten', async () => {
    const chat = await rig({ root: counter });
    await chat.say('go');
    const text = remembered('count', { scope: 'user', schema: z.string(), initial: '' });
    chat.bot.runtime.script = { root: rootOf((ctx) => ctx.update('set', text, () => 'x')) };
    await chat.say('go');
    expect(chat.logs.at(-1)?.error.message).toMatch(/"count".*does not fit/);
    chat.bot.runtime.script = { root: counter };
    expect(await chat.say('go')).toEqual(['2']);
  });
});

it.each(['__proto__', 'nul\0\ud800', 'long'.repeat(500)])(
  'treats the id %# as text, and keeps scopes apart',
  async (id) => {
    const here = remembered(id, { scope: 'conversation', schema: z.number(), initial: 0 });
    const mine = remembered(id, { scope: 'user', schema: z.number(), initial: 0 });
    const chat = await rig({
      root: rootOf(async (ctx) =>
        ctx.send([await ctx.update(id, here, (n) => n + 1), await ctx.update(id, mine, (n) => n + 1)].join()),
      ),
    });
    const say = async (conversation: string, user: string) => {
      const response = await chat.send({
        text: 'go',
        deliveryMode: 'expectReplies',
        conversation: { id: conversation },
        from: { id: user },
      });
      return ((await response.json()) as { activities: { text: string }[] }).activities[0]?.text;
    };
    expect([await say(id, id), await say(id, 'other'), await say('other', id)]).toEqual([
      '1,1',
      '2,1',
      '1,2',
    ]);
  },
);

it('names a bad option', async () => {
  const store = await openStore('memory:');
  expect(() => new Bot({ root: counter() as never, store })).toThrow('root: () => new Root()');
  expect(() => new Bot({ root: counter, store: openStore('memory:') as never })).toThrow('await openStore');
  expect(() => new Bot({ root: counter, store, limits: { lockMs: 0 } })).toThrow('limits.lockMs');
  expect(() => new Bot({ root: counter, store, limits: { sendTimeoutMs: Infinity } })).toThrow('at most');
  expect(() => new Bot({ root: counter, store, timeZone: 'Mars/Base' })).toThrow('Mars/Base');
});
