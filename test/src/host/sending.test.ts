import { inspect } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { AppToken } from '../../../src/host/auth/app-token.js';
import { Connector, type ActivityCall } from '../../../src/host/outbound/connector.js';
import { createTransport } from '../../../src/host/outbound/transport.js';
import { resolveSettings } from '../../../src/host/settings.js';
import { Connector as Channel } from '../../support/connector.js';
import { host, listen, startConnector } from './support.js';

const { cloud } = resolveSettings({}, {});
const getToken = () => Promise.resolve({ token: 'secret-token', expiresOnTimestamp: Infinity });

function sender(serviceUrl: string, timeoutMs?: number, tokenCredential = { getToken }) {
  const connector = new Connector(
    createTransport(),
    new AppToken({ appId: 'a', tokenCredential }, cloud),
    timeoutMs,
  );
  const activity = { type: 'message', text: 'private words' };
  return (call: Partial<ActivityCall> = {}) =>
    connector.call({ method: 'POST', serviceUrl, conversationId: 'chat', activity, ...call } as ActivityCall);
}

function useProxy(url: string) {
  for (const name of ['http_proxy', 'HTTP_PROXY']) vi.stubEnv(name, url);
  for (const name of ['no_proxy', 'NO_PROXY']) vi.stubEnv(name, '');
  onTestFinished(() => {
    vi.unstubAllEnvs();
  });
}

const failureOf = (sending: Promise<unknown>) => sending.catch((error: unknown) => error);

describe.each(['directly', 'through a proxy'])('sending %s', (way) => {
  async function setUp(timeoutMs?: number) {
    const channel = await startConnector();
    // The connector stands in for the proxy too, so the reserved name is never looked up.
    if (way !== 'directly') useProxy(channel.url);
    return { channel, send: sender(way === 'directly' ? channel.url : 'http://channel.invalid', timeoutMs) };
  }

  test('gives the id, if there is one', async () => {
    const { channel, send } = await setUp();
    expect(await send()).toBe('sent-1');
    expect(channel.attempts[0]!.headers.authorization).toBe('Bearer secret-token');
    channel.failNext({ status: 202 }, { status: 201, body: { id: null } });
    expect([await send(), await send()]).toEqual([undefined, undefined]);
  });

  test.each([307, 401, 412, 429, 502])('makes one attempt at a %i, and tells no secret', async (status) => {
    const { channel, send } = await setUp();
    channel.failNext({
      status,
      headers: { 'retry-after': '7', location: `${channel.url}/elsewhere`, 'set-cookie': 'a=b' },
      body: { error: { code: 'Throttled', message: 'private words' } },
    });
    const error = await failureOf(send());

    expect(error).toMatchObject({
      statusCode: status,
      message: expect.stringContaining(`${status} Throttled`),
    });
    expect(error).toHaveProperty('response', { headers: { 'retry-after': '7' } });
    expect(inspect(error, { depth: null, showHidden: true })).not.toMatch(/secret-token|private words/);
    expect(channel.attempts).toHaveLength(1);
  });

  test('names a dropped connection', async () => {
    const { channel, send } = await setUp();
    channel.failNext({ status: 'reset' });
    const error = await failureOf(send());
    expect(error).toMatchObject({ code: 'ECONNRESET', statusCode: undefined });
    expect(inspect(error, { depth: null, showHidden: true })).not.toMatch(/secret-token|private words/);
    expect(channel.attempts).toHaveLength(1);
  });

  test('gives up on a channel that hangs', async () => {
    const { channel, send } = await setUp(50);
    channel.failNext({ status: 'hang' });
    await expect(send()).rejects.toMatchObject({ code: 'ETIMEDOUT' });
  });

  test('stops when its signal aborts, and does not start after that', async () => {
    const { channel, send } = await setUp();
    const controller = new AbortController();
    channel.failNext({ status: 'hang' });
    const failure = failureOf(send({ signal: controller.signal }));
    await channel.until(() => channel.attempts.length === 1);
    controller.abort();

    expect(await failure).toMatchObject({ code: 'ABORT_ERR' });
    await expect(send({ signal: controller.signal })).rejects.toMatchObject({ code: 'ABORT_ERR' });
    expect(channel.attempts).toHaveLength(1);
  });
});

test('loopback is never reached through a proxy', async () => {
  const [channel, proxy] = [await startConnector(), await startConnector()];
  useProxy(proxy.url);
  await sender(channel.url)();
  expect([channel.attempts.length, proxy.attempts.length]).toEqual([1, 0]);
});

test('a closed port is ECONNREFUSED', async () => {
  const channel = await Channel.start();
  await channel.close();
  await expect(sender(channel.url)()).rejects.toMatchObject({ code: 'ECONNREFUSED' });
});

test('sends share a connection', async () => {
  const ports = new Set();
  const send = sender(
    await listen((request, response) => {
      ports.add(request.socket.remotePort);
      response.end();
    }),
  );
  for (let i = 0; i < 3; i++) await send();
  expect(ports.size).toBe(1);
});

test('a success stands, though its body never ends', async () => {
  const send = sender(await listen((_, response) => response.write('x'.repeat(100_000))));
  await expect(send()).resolves.toBeUndefined();
});

test.each(['..', '', '\ud800'])('the conversation id %j fails for good, unsent', async (conversationId) => {
  const channel = await startConnector();
  await expect(sender(channel.url)({ conversationId })).rejects.toMatchObject({ statusCode: 400 });
  expect(channel.attempts).toEqual([]);
});

test('a failed login is told apart from an answer of the channel', async () => {
  const channel = await startConnector();
  const send = sender(channel.url, undefined, { getToken: () => Promise.reject(new Error('login is down')) });
  await expect(send()).rejects.toMatchObject({ code: 'ENOTOKEN', statusCode: undefined });
  expect(channel.attempts).toEqual([]);
});

test("the turn's signal reaches its sends", async () => {
  let failure;
  const { send } = await host({
    turn: async (context) => {
      context.turnState.set('turnwise.signal', AbortSignal.abort());
      failure = await failureOf(context.sendActivity('late'));
    },
  });
  await send();
  expect(failure).toMatchObject({ code: 'ABORT_ERR' });
});
