import { CloudAdapter, TeamsInfo } from 'botbuilder';
import type { UserTokenClient } from 'botframework-connector';
import { assert, expect, test } from 'vitest';
import { APP_ID, PASSWORD } from '../../support/openid.js';
import { host, startOpenId } from './support.js';

test('a reply goes to the escaped conversation and activity, with unknown fields kept', async () => {
  let sent;
  const { send, connector } = await host({
    turn: async (context) => (sent = await context.sendActivity({ text: 'é😀', novel: { a: 1 } } as object)),
  });
  const id = '19:a/b?c#d|livechat;messageid=1';
  const { status } = await send({ conversation: { id }, id: 'x/y', serviceUrl: `${connector.url}/amer?q#f` });

  expect(status).toBe(200);
  expect(connector.calls(id)).toMatchObject([
    {
      url: '/amer/v3/conversations/19%3Aa%2Fb%3Fc%23d%7Clivechat%3Bmessageid%3D1/activities/x%2Fy',
      activity: { text: 'é😀', novel: { a: 1 }, from: { id: 'bot' }, recipient: { id: 'user' } },
    },
  ]);
  expect(connector.attempts[0]!.headers.authorization).toBeUndefined();
  expect(sent).toEqual({ id: 'sent-1' });
});

test('updates and deletes name their activity', async () => {
  const { send, connector } = await host({
    turn: async (context) => {
      await context.updateActivity({ type: 'message', id: 'card|1', text: 'new' });
      await context.deleteActivity('old|2');
    },
  });
  await send();
  expect(connector.calls('chat')).toMatchObject([
    { kind: 'update', id: 'card|1', activity: { text: 'new' } },
    { kind: 'delete', id: 'old|2' },
  ]);
});

test.each([
  ['emulator', ['trace', 'typing']],
  ['msteams', ['typing']],
])('%s is sent %j, and never a delay', async (channelId, types) => {
  const { send, connector } = await host({
    turn: (context) =>
      context.sendActivities([{ type: 'trace' }, { type: 'delay', value: 1 }, { type: 'typing' }]),
  });
  await send({ channelId });
  expect(connector.calls('chat').map((call) => call.activity.type)).toEqual(types);
});

test('expectReplies are answered in the body, and need no service URL', async () => {
  const { send, connector } = await host();
  for (const serviceUrl of [connector.url, undefined]) {
    const { body } = await send({ deliveryMode: 'expectReplies', serviceUrl });
    expect(body).toMatchObject({ activities: [{ text: 'echo hi' }] });
  }
  expect(connector.attempts).toEqual([]);
});

test('an invoke gets the response that the bot set, or 501', async () => {
  const { send, connector } = await host({
    turn: (context) =>
      context.activity.name === 'known' &&
      context.sendActivity({ type: 'invokeResponse', value: { status: 412, body: { a: 1 } } }),
  });
  expect(await send({ type: 'invoke', name: 'known' })).toMatchObject({ status: 412, body: { a: 1 } });
  expect(await send({ type: 'invoke', name: 'other' })).toMatchObject({ status: 501 });
  expect(connector.attempts).toEqual([]);
});

test('middleware runs around the turn, and sees dates beside their text', async () => {
  const seen: unknown[] = [];
  const localTimestamp = '2026-01-02T03:04:05+09:00';
  const { send } = await host({
    middleware: [
      async (context, next) => {
        seen.push(context.activity);
        await next();
        seen.push('after');
      },
    ],
    turn: (context) => seen.push(context.locale),
  });
  await send({ localTimestamp, locale: 'ja-JP', callerId: 'forged' });
  expect(seen).toMatchObject([
    { localTimestamp: new Date(localTimestamp), rawLocalTimestamp: localTimestamp, callerId: undefined },
    'ja-JP',
    'after',
  ]);
});

test('a conversation can be continued without a request', async () => {
  const { adapter, connector } = await host();
  const reference = { serviceUrl: connector.url, conversation: { id: 'later' } } as object;
  await adapter.continueConversationAsync('', reference, async (context) => {
    await context.sendActivity('reminder');
  });
  expect(connector.texts('later')).toEqual(['reminder']);
});

test("TeamsInfo and OAuthPrompt find botbuilder's clients, built once and logged in", async () => {
  const openId = await startOpenId();
  const clients = new Set();
  const results: unknown[] = [];
  const { send, connector } = await host({
    credentials: { appId: APP_ID, password: PASSWORD },
    cloud: openId.cloud,
    turn: async (context) => {
      const { adapter } = context;
      assert(adapter instanceof CloudAdapter);
      const tokens = context.turnState.get<UserTokenClient>(adapter.UserTokenClientKey);
      clients.add(tokens).add(context.turnState.get(adapter.ConnectorClientKey));
      results.push(
        await TeamsInfo.getMember(context, 'user'),
        await tokens.getUserToken('user', 'c', 'msteams', ''),
      );
    },
  });
  connector.fault = () => ({ status: 200, body: { id: 'user', name: 'Member' } });
  const authorization = await openId.channelToken(connector.url);
  await send({}, { authorization });
  await send({}, { authorization });

  expect(results.slice(2)).toMatchObject([{ name: 'Member' }, { token: 'user-token' }]);
  expect(clients.size).toBe(2);
  expect(connector.attempts[1]).toMatchObject({
    url: '/v3/conversations/chat/members/user',
    headers: { authorization: 'Bearer app-token-1' },
  });
});
