import { Bot, Dialog, openStore, prompt, serve, type DialogContext, type ServeOptions } from 'turnwise';
import { expect, test } from 'vitest';
import { APP_ID, PASSWORD } from '../../support/openid.js';
import { closedAfterTest, gate, message, post, startConnector, startOpenId, stubBot } from './support.js';

class Greet extends Dialog {
  constructor(private readonly lookUp: () => Promise<void>) {
    super();
  }

  async run(ctx: DialogContext) {
    const name = await ctx.call('name', prompt.text('Name?'));
    await ctx.step('look up', this.lookUp);
    ctx.send(`Hello ${name}.`);
  }
}

async function served(options: ServeOptions = {}, lookUp = () => Promise.resolve()) {
  const connector = await startConnector();
  const store = closedAfterTest(await openStore('memory:'));
  const bot = new Bot({ root: () => new Greet(lookUp), store, logger: stubBot().logger });
  const server = closedAfterTest(await serve(bot, { port: 0, credentials: null, ...options }));
  const send = (fields: object, headers = {}) => post(server.url, message(connector.url, fields), headers);
  return { connector, server, send };
}

test('an authenticated conversation gets its replies, a throttled one included', async () => {
  const openId = await startOpenId();
  const { connector, send } = await served({
    credentials: { appId: APP_ID, password: PASSWORD },
    cloud: openId.cloud,
  });
  const headers = { authorization: await openId.channelToken(connector.url) };
  await send({ id: '1' }, headers);
  connector.failNext({ status: 429, headers: { 'retry-after': '1' } });
  await send({ id: '2', text: 'world' }, headers);

  expect(await connector.nextTexts('chat', 2)).toEqual(['Name?', 'Hello world.']);
  expect(connector.attempts.map((call) => call.headers.authorization)).toEqual(
    Array(3).fill('Bearer app-token-1'),
  );
});

test.each([
  [{ conversation: undefined }, 'conversation'],
  [{ text: 7 }, 'text'],
  [{ timestamp: 'yesterday' }, 'timestamp'],
  [{ channelId: {} }, 'channelId'],
])('%j gets a 400 that names the field', async (fields, name) => {
  const { send } = await served();
  expect(await send(fields)).toMatchObject({ status: 400, body: { error: expect.stringContaining(name) } });
});

test('a value nested too deeply to store gets 400', async () => {
  const { server, connector } = await served();
  const value = '['.repeat(100_000) + ']'.repeat(100_000);
  const body = JSON.stringify(message(connector.url, { value: 'deep' })).replace('"deep"', value);
  expect((await post(server.url, body)).status).toBe(400);
});

test('close delivers the replies of a running turn first', async () => {
  const [entered, step] = [gate(), gate()];
  const { connector, server, send } = await served({}, () => {
    entered.open();
    return step.opened;
  });
  await send({ id: '1' });
  const answer = send({ id: '2', text: 'world' });
  await entered.opened;
  const closed = server.close();
  step.open();
  await closed;

  expect(connector.texts('chat')).toEqual(['Name?', 'Hello world.']);
  expect((await answer).status).toBe(200);
});
