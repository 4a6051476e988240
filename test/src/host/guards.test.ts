import { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import type { ConnectorClient } from 'botframework-connector';
import { describe, expect, test, vi } from 'vitest';
import { checkOrigin } from '../../../src/host/guards.js';
import type { HandlerOptions } from '../../../src/host/options.js';
import { resolveSettings } from '../../../src/host/settings.js';
import { host } from './support.js';

/** Nothing here opens a connection to a service URL: the transport only records. */
async function guarded(options: HandlerOptions = {}) {
  const transport = vi.fn(() => Promise.resolve({ status: 200, body: '' }));
  return { transport, ...(await host({ transport, ...options })) };
}

describe.each([false, true])('service URLs, with publicWithoutAuth %s', (publicWithoutAuth) => {
  test.each([
    [200, 'http://localhost:9000'],
    [200, 'https://127.8.9.10/connector/'],
    [200, 'http://[::1]:9000'],
    [200, 'http://[::ffff:127.0.0.1]'],
    [403, 'https://channel.invalid/'],
    [403, 'http://192.0.2.1'],
    [403, 'http://[::ffff:192.0.2.1]'],
    [403, 'http://0.0.0.0:9000'],
    [403, 'http://127.0.0.1.channel.invalid'],
    [403, 'http://localhost@channel.invalid'],
    [403, 'http://channel.invalid\\@localhost'],
    [400, 'file:///tmp/x'],
    [400, 'localhost'],
    [400, ['http://localhost']],
    [400, null],
    [400, undefined],
  ])('%i for %j', async (status, serviceUrl) => {
    const { send, transport, bot } = await guarded({ publicWithoutAuth });
    const answer = await send({ serviceUrl });
    expect(answer.status).toBe(status);
    if (status !== 200) expect(answer.body.error).toContain('serviceUrl');
    for (const mock of [transport, bot.run]) expect(mock).toHaveBeenCalledTimes(status === 200 ? 1 : 0);
  });
});

test('a stored conversation with a remote service URL gets 403 from each send', async () => {
  const { adapter, transport } = await guarded();
  const serviceUrl = 'https://channel.invalid';
  expect.assertions(4);
  await adapter.continueConversationAsync(
    '',
    { serviceUrl, conversation: { id: 'c' } } as object,
    async (context) => {
      const { credentials } = context.turnState.get<ConnectorClient>(adapter.ConnectorClientKey);
      const forbidden = { statusCode: 403 };
      await expect(context.sendActivity('hi')).rejects.toMatchObject(forbidden);
      await expect(context.updateActivity({ id: 'a' })).rejects.toMatchObject(forbidden);
      await expect(credentials.signRequest({ url: serviceUrl } as never)).rejects.toMatchObject(forbidden);
    },
  );
  expect(transport).not.toHaveBeenCalled();
});

test.each([
  ['the Emulator', { host: 'localhost:3978' }, 200, 200],
  ['a program on IPv6', { host: '[::1]:3978' }, 200, 200],
  ["the bot's own page", { host: 'localhost:3978', origin: 'http://localhost:3978' }, 200, 200],
  ["another site's form", { origin: 'https://site.invalid', 'content-type': 'text/plain' }, 403, 403],
  ['a page on another local port', { host: 'localhost:3978', origin: 'http://localhost:8080' }, 403, 403],
  ['a sandboxed frame', { origin: 'null' }, 403, 403],
  ['a rebound name', { host: 'site.invalid:3978', origin: 'http://site.invalid:3978' }, 403, 200],
  ['a tunnel', { 'x-forwarded-for': '203.0.113.1' }, 403, 200],
])('a post from %s', async (_, headers, byDefault, whenPublic) => {
  for (const [publicWithoutAuth, status] of [
    [false, byDefault],
    [true, whenPublic],
  ] as const) {
    const { send, bot } = await guarded({ publicWithoutAuth });
    expect((await send({}, headers)).status).toBe(status);
    expect(bot.run).toHaveBeenCalledTimes(status === 200 ? 1 : 0);
  }
});

test("another machine is refused even where the user's own server listens to it", () => {
  const from =
    (remoteAddress?: string, options = {}) =>
    () => {
      const request = new IncomingMessage(
        Object.defineProperty(new Socket(), 'remoteAddress', { value: remoteAddress }),
      );
      request.headers = { host: 'localhost' };
      checkOrigin(request, resolveSettings(options, {}));
    };
  expect(from('::ffff:192.0.2.1')).toThrow('only this machine');
  expect(from(undefined)).toThrow('only this machine');
  expect(from('::ffff:127.0.0.1')).not.toThrow();
  expect(from('192.0.2.1', { publicWithoutAuth: true })).not.toThrow();
});
