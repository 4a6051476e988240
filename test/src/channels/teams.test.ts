import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { prompt } from '../../../src/index.js';
import { gate, rig, rootOf } from '../../support/rig.js';

const card = (type: string) => ({
  type: 'AdaptiveCard',
  version: '1.5',
  body: [
    { type: 'Input.Number', id: 'qty', label: 'Quantity' },
    { type: 'Input.Text', id: 'pin', label: 'PIN', style: 'password' },
  ],
  actions: [{ type, title: 'Order' }],
});
const order = (type = 'Action.Submit') =>
  rootOf(async (ctx) => {
    const schema = z.strictObject({ qty: z.number().min(1), pin: z.string() });
    ctx.send(JSON.stringify((await ctx.call('order', prompt.card(card(type), schema))).qty));
    ctx.send(String(await ctx.call('sure', prompt.confirm('Sure?'))));
  });

async function teams(options: Parameters<typeof rig>[0]) {
  const chat = await rig(options, 'msteams');
  const lastCard = () =>
    chat.connector.calls('c').findLast(({ kind, activity }) => kind === 'post' && activity.attachments)!;
  const click = (inputs = {}, button = 0) => {
    const { id, activity } = lastCard();
    return { replyToId: id, value: { ...activity.attachments![0]!.content.actions[button].data, ...inputs } };
  };
  const updates = () =>
    chat.connector.updates('c').map(({ id, activity }) => [id, JSON.stringify(activity.attachments)]);
  return { ...chat, lastCard, click, updates };
}
const execute = ({ replyToId, value }: { replyToId: string; value: object }) => ({
  type: 'invoke',
  name: 'adaptiveCard/action',
  replyToId,
  value: { action: { type: 'Action.Execute', data: value } },
});
const closed = expect.stringContaining('no longer open');

describe('a card', () => {
  it('is answered once, by its owner, and replaced by its answer', async () => {
    const chat = await teams({ root: order() });
    await chat.say('go');
    const click = chat.click({ qty: '2', pin: '1234' });
    expect(await chat.say({ ...click, from: { id: 'other' } })).toEqual([
      expect.stringContaining('someone else'),
    ]);
    expect(await chat.say(chat.click({ qty: '0', pin: '1' }))).toEqual([expect.stringContaining('Quantity')]);
    expect(chat.updates()).toEqual([[click.replyToId, expect.stringContaining('"value":0')]]);

    expect(await chat.say(click)).toEqual(['2', 'Sure?', undefined]);
    expect(await chat.say(click)).toEqual([]);
    expect(chat.updates().slice(1)).toEqual([
      [click.replyToId, expect.stringMatching(/Quantity: .*"2".*PIN: .*••••••/)],
    ]);
    expect(await chat.say(chat.click({}, 1))).toEqual(['false']);
    expect(chat.updates()[2]?.[1]).toContain('"No"');
  });

  it('from an earlier run, or from before "back", answers nothing', async () => {
    const chat = await teams({ root: order() });
    await chat.say('go');
    const old = chat.click({ qty: '2', pin: '1' });
    await chat.say(old);
    await chat.say('back');
    expect(await chat.say(old)).toEqual([closed]);
    await chat.say('cancel');
    await chat.say('go');
    expect(await chat.say(old)).toEqual([closed]);
    expect(await chat.say({ value: { qty: '2', pin: '1' }, replyToId: 'another card' })).toEqual([closed]);
  });

  it('answers an invoke and its resend under a new id', async () => {
    const chat = await teams({ root: order('Action.Execute') });
    await chat.say('go');
    const invoke = execute(chat.click({ qty: '3', pin: '1' }));
    const answer = { statusCode: 200, type: 'application/vnd.microsoft.activity.message' };
    expect(await (await chat.send(invoke)).json()).toEqual({ ...answer, value: 'Received.' });
    expect(await (await chat.send(invoke)).json()).toEqual({ ...answer, value: 'Received.' });
    expect(chat.connector.texts('c')).toEqual([undefined, '3', 'Sure?', undefined]);
  });

  it('answers an invoke while the dialog is still working', async () => {
    const slow = gate();
    const chat = await teams({
      root: rootOf(async (ctx) => {
        await ctx.call('order', prompt.card(card('Action.Execute'), z.object({})));
        await ctx.step('slow', slow.work);
      }),
    });
    await chat.say('go');
    expect(await (await chat.send(execute(chat.click()))).json()).toMatchObject({ statusCode: 200 });
    slow.open();
  });

  it('that is too large is a clear error', async () => {
    const chat = await teams({
      root: rootOf((ctx) => ctx.send({ attachments: [{ contentType: 'x', content: 'x'.repeat(60_000) }] })),
    });
    expect(await chat.say('go')).toEqual([expect.stringContaining('went wrong')]);
    expect(chat.logs.at(-1)?.error.message).toMatch(/121 KB is too large for Teams/);
  });
});

describe('a group', () => {
  const root = rootOf(async (ctx) => {
    const starter = ctx.address.user;
    ctx.send(`${await ctx.call('q', prompt.text('q?'))} from ${ctx.address.user} for ${starter}`);
  });

  it.each([
    [false, ['q?']],
    [true, ['B from b for a']],
  ])('with sharedStack %s', async (sharedStack, replies) => {
    const chat = await teams({ root, sharedStack });
    await chat.say({ text: 'go', from: { id: 'a' } });
    expect(await chat.say({ text: 'B', from: { id: 'b' } })).toEqual(replies);
  });

  it('is welcomed once for each install, and not for a new member', async () => {
    const chat = await teams({ root, welcome: (ctx) => ctx.send('welcome') });
    const group = { conversation: { id: 'c', isGroup: true } };
    const added = (id: string) => chat.say({ ...group, type: 'conversationUpdate', membersAdded: [{ id }] });
    const install = (action: string) => chat.say({ ...group, type: 'installationUpdate', action });
    expect([await added('member'), await install('add'), await added('bot')]).toEqual([[], ['welcome'], []]);
    expect([await install('remove'), await install('add')]).toEqual([[], ['welcome']]);
  });

  it('never has an edit, delete or reaction answer a question, and gives them to handlers', async () => {
    const chat = await teams({
      root,
      on: {
        messageUpdate: (ctx, { text }) => ctx.send(`edited to ${text}`),
        'invoke/task/fetch': (_, { value }) => ({ echo: value }),
      },
    });
    await chat.say({ text: 'go', id: 'same' });
    for (const type of ['messageDelete', 'messageReaction'])
      expect(await chat.say({ type, text: 'x', id: 'same' })).toEqual([]);
    expect(await chat.say({ type: 'messageUpdate', text: 'x', id: 'same' })).toEqual(['edited to x', 'q?']);
    expect(await (await chat.send({ type: 'invoke', name: 'task/fetch', value: 1 })).json()).toEqual({
      echo: 1,
    });
    expect((await chat.send({ type: 'invoke', name: 'other' })).status).toBe(501);
    expect(await chat.say('A')).toEqual(['A from u for u']);
  });
});

it.each([
  ['emulator', ['https://www.luis.ai/schemas/trace', 'https://www.botframework.com/schemas/botState']],
  ['msteams', []],
  ['directline', []],
])('sends %s the traces %j', async (channel, types) => {
  const recognizer = {
    recognize: async (text: string) => ({
      text,
      intent: 'Add',
      score: 1,
      intents: [{ intent: 'Add', score: 1 }],
      entities: [],
    }),
  };
  const chat = await rig(
    {
      root: rootOf(async (ctx) => [
        await ctx.recognize('i', recognizer),
        await ctx.call('q', prompt.text('q?')),
      ]),
    },
    channel,
  );
  await chat.say('go');
  const traces = chat.connector
    .calls('c')
    .map(({ activity }) => activity)
    .filter(({ type }) => type === 'trace');
  expect(traces.map(({ valueType }) => valueType)).toEqual(types);
  if (channel !== 'emulator') return;
  expect(traces[0]?.value).toMatchObject({
    recognizerResult: { intents: { Add: { score: 1 } } },
    luisResult: { query: 'go' },
  });
  expect(traces[1]?.value.conversationState.stack[0].dialogs.slice(0, 2)).toMatchObject([
    { name: 'root', records: [{ name: 'i' }] },
    { name: 'q' },
  ]);
});
