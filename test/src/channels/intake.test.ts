import { describe, expect, it } from 'vitest';
import { z, type ZodType } from 'zod';
import { prompt, type Message } from '../../../src/index.js';
import { rig, rootOf } from '../../support/rig.js';

const twoQuestions = rootOf(async (ctx) => {
  ctx.send(JSON.stringify(await ctx.call('title', prompt.text('Title?'))));
  ctx.send(JSON.stringify(await ctx.call('sure', prompt.confirm('Sure?'))));
});

async function heard(activity: object, channel = 'msteams') {
  let message: Message | undefined;
  const chat = await rig(
    {
      root: rootOf(async (ctx) => {
        message = await ctx.receive('first');
        await ctx.receive('second');
      }),
    },
    channel,
  );
  await chat.send(activity);
  return { message, stored: await chat.stored() };
}

describe('a message', () => {
  it('tells what it replies to, its tenant, its channel data and the Entra id of its sender', async () => {
    const channelData = { tenant: { id: 'tenant' }, team: { id: 'team' } };
    const from = { id: '29:a', name: 'A', aadObjectId: 'object' };
    expect((await heard({ text: 'hi', replyToId: '7', channelData, from })).message).toMatchObject({
      replyToId: '7',
      tenantId: 'tenant',
      channelData,
      from: { id: '29:a', name: 'A', entraId: 'object' },
    });
  });

  it.each([null, 'text', [1]])('is heard though its channel data is %j', async (channelData) => {
    const { message } = await heard({ text: 'hi', channelData });
    expect(message?.text).toBe('hi');
    expect(message).not.toHaveProperty('channelData');
  });

  it('is stored without the token that Slack sends along', async () => {
    const channelData = { SlackMessage: { type: 'event_callback' }, ApiToken: 'bot-secret' };
    const { stored } = await heard({ text: 'hi', channelData }, 'slack');
    expect(stored).toContain('event_callback');
    expect(stored).not.toContain('bot-secret');
  });
});

describe('a quoted reply', () => {
  const quoting = (text: string) => ({
    text: `<quoted messageId="1797822886354"/>${text}`,
    entities: [{ type: 'quotedReply', quotedReply: { messageId: '1797822886354', preview: 'Sure?' } }],
  });

  it('answers and cancels by its own words', async () => {
    const chat = await rig({ root: twoQuestions }, 'msteams');
    await chat.say('go');
    expect(await chat.say(quoting('\r\nBuy milk'))).toContain('"Buy milk"');
    expect(await chat.say(quoting(' yes'))).toEqual(['true']);
    await chat.say('go');
    expect(await chat.say(quoting('cancel'))).toEqual([expect.stringMatching(/cancel/i)]);
  });

  it('names the quoted message, and keeps a tag that the person typed', async () => {
    const { message } = await heard(
      quoting('<at>Bot</at>, see <quoted messageId="2"></quoted> and &lt;quoted messageId="3"/&gt;'),
    );
    expect(message).toMatchObject({ text: 'see and <quoted messageId="3"/>', replyToId: '1797822886354' });
  });
});

it('a Direct Line resend counts once, and the same words sent anew count again', async () => {
  const chat = await rig({ root: twoQuestions }, 'directline');
  const yes = (clientActivityID: string) => chat.say({ text: 'yes', channelData: { clientActivityID } });
  await chat.say('go');
  expect(await yes('a')).toEqual(['"yes"', 'Sure?']);
  expect(await yes('a')).toEqual([]);
  expect(await yes('b')).toEqual(['true']);
});

describe('Action.Execute', () => {
  const card = {
    type: 'AdaptiveCard',
    version: '1.5',
    refresh: { action: { type: 'Action.Execute', verb: 'refresh' } },
    body: [{ type: 'Input.Number', id: 'days' }],
    actions: ['approve', 'reject'].map((verb) => ({ type: 'Action.Execute', title: verb, verb })),
  };
  const execute = (action: object, trigger = 'manual') => ({
    type: 'invoke',
    name: 'adaptiveCard/action',
    value: { action, trigger },
  });

  async function asked(schema: ZodType, options = {}) {
    const root = rootOf(async (ctx) =>
      ctx.send(JSON.stringify(await ctx.call('a', prompt.card(card, schema)))),
    );
    const chat = await rig({ root, ...options }, 'msteams');
    await chat.send('go');
    await chat.connector.next('c');
    const { id: replyToId, activity } = chat.connector.calls('c')[0]!;
    const { actions, refresh } = activity.attachments![0]!.content;
    return {
      ...chat,
      reject: async (inputs = {}) => {
        await chat.send({
          ...execute({ ...actions[1], data: { ...actions[1].data, ...inputs } }),
          replyToId,
        });
        return chat.connector.nextTexts('c');
      },
      refresh: (trigger: string) => ({ ...execute(refresh.action, trigger), replyToId }),
    };
  }

  const either = z.discriminatedUnion('verb', [
    z.object({ verb: z.literal('approve') }),
    z.object({ verb: z.literal('reject'), days: z.number() }),
  ]);
  it.each([
    ['an object', z.object({ verb: z.enum(['approve', 'reject']) }), { verb: 'reject' }],
    ['a union', either, { verb: 'reject', days: 2 }],
    ['a transformed object', z.object({ verb: z.string() }).transform(({ verb }) => verb), 'reject'],
    ['a strict object without the field', z.strictObject({ days: z.number() }), { days: 2 }],
  ])('gives %s what it declares', async (_, schema, result) => {
    const chat = await asked(schema);
    expect(await chat.reject({ days: '2' })).toEqual([JSON.stringify(result)]);
  });

  it('tells its verb to a dialog that receives the click', async () => {
    expect((await heard(execute({ verb: 'snooze' }))).message).toMatchObject({ verb: 'snooze', value: {} });
  });

  it.each(['automatic', 'manual'])(
    'leaves the question open when its card has a %s refresh',
    async (trigger) => {
      const chat = await asked(z.object({ verb: z.string() }));
      const response = await chat.send(chat.refresh(trigger));
      expect(await response.json()).toMatchObject({ statusCode: 200 });
      await chat.bot.dispatcher!.settled();
      expect(chat.connector.calls('c')).toHaveLength(1);
      expect(await chat.reject()).toEqual(['{"verb":"reject"}']);
    },
  );

  it('starts no dialog by a refresh', async () => {
    expect(await heard(execute({ verb: 'refresh' }, 'automatic'))).toEqual({});
  });

  it.each([
    ['on', { on: { 'invoke/adaptiveCard/action': (_, { value }) => [value.action.verb] } }],
    ['invokes', { invokes: { 'adaptiveCard/action': ({ value }) => [value.action.verb] } }],
  ])('gives a refresh to a handler in %s, and a click to its question', async (_, options) => {
    const chat = await asked(z.object({ verb: z.string() }), options);
    expect(await (await chat.send(chat.refresh('automatic'))).json()).toEqual(['refresh']);
    expect(await chat.reject()).toEqual(['{"verb":"reject"}']);
  });
});
