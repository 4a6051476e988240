import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import type { ServeOptions } from '../../../src/host/options.js';
import { serve } from '../../../src/server/serve.js';
import { closedAfterTest, gate, listen, message, PATIENT, post, startConnector, stubBot } from './support.js';

async function served(options: ServeOptions = {}, bot = stubBot()) {
  const server = closedAfterTest(await serve(bot, { port: 0, credentials: null, ...options }));
  const get = (path: string, init = {}) => fetch(new URL(path, server.url), init);
  return { bot, server, get };
}

test('serves activities on a free loopback port', async () => {
  const [{ server }, connector] = [await served(), await startConnector()];
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/api\/messages$/);
  for (const ending of ['', '/', '?code=1']) await post(server.url + ending, message(connector.url));
  expect(connector.texts('chat')).toEqual(['echo hi', 'echo hi', 'echo hi']);
});

test('is healthy while it runs, and ready only while the bot is', async () => {
  const { bot, get } = await served();
  expect((await get('/readyz')).status).toBe(200);
  bot.ready.mockRejectedValue(new Error('db.internal is down'));

  const answer = await get('/readyz');
  expect([answer.status, await answer.json()]).toEqual([503, { error: 'The bot is not ready.' }]);
  expect(bot.logs).toMatchObject([{ cause: 'db.internal is down' }]);
  expect((await get('/healthz')).status).toBe(200);
  expect((await get('/healthz', { method: 'HEAD' })).status).toBe(200);
  expect([(await get('/nothing')).status, (await get('/api/messages')).status]).toEqual([404, 405]);
});

test('more routes get the same guard and error handling', async () => {
  const { get } = await served({
    routes: {
      'GET /version': (_, response) => response.writeHead(200).end('1.2'),
      'GET /later': (_, response) => setTimeout(() => response.end('late'), 20),
      'GET /broken': () => Promise.reject(new Error('secret')),
    },
  });
  expect(await (await get('/version')).text()).toBe('1.2');
  expect(await (await get('/later')).text()).toBe('late');
  expect(await (await get('/broken')).json()).toEqual({ error: 'The request failed.' });
  expect((await get('/version', { headers: { origin: 'https://site.invalid' } })).status).toBe(403);
});

test('a route without a method is refused', async () => {
  await expect(served({ routes: { '/version': () => undefined } as object })).rejects.toThrow(
    'needs a method',
  );
});

test('a request to upgrade is answered like any other', async () => {
  const { server } = await served();
  expect((await post(server.url, '[]', { connection: 'upgrade', upgrade: 'h2c' })).status).toBe(400);
});

test('a busy port is named, and starts nothing', async () => {
  const port = Number(new URL(await listen(() => undefined)).port);
  const bot = stubBot();
  const listeners = process.listenerCount('SIGTERM');
  await expect(served({ port }, bot)).rejects.toThrow(`Port ${port} is in use`);
  expect(bot.start).not.toHaveBeenCalled();
  expect(process.listenerCount('SIGTERM')).toBe(listeners);
});

test('close lets a running turn answer, drops stalled callers, and may be called twice', async () => {
  const turn = gate();
  const { server, bot, get } = await served(
    {},
    stubBot(() => turn.opened),
  );
  bot.stop.mockReturnValue(turn.opened);
  const stalled = connect(Number(new URL(server.url).port), '127.0.0.1').resume();
  const dropped = once(stalled, 'close');
  stalled.write('POST /api/messages HTTP/1.1\r\n');
  const answer = post(server.url, message((await startConnector()).url));
  await expect.poll(() => bot.run.mock.calls, PATIENT).toHaveLength(1);

  const closing = Promise.all([server.close(), server.close()]);
  await expect(get('/healthz')).rejects.toThrow();
  turn.open();
  expect((await answer).status).toBe(200);
  await Promise.all([closing, dropped]);
  expect(bot.stop).toHaveBeenCalledOnce();
});

test('signals are handled until close, unless that is switched off', async () => {
  const before = process.listenerCount('SIGINT');
  const count = () => process.listenerCount('SIGINT') - before;
  await served({ handleSignals: false });
  expect(count()).toBe(0);
  const servers = [await served(), await served()];
  await servers[0]!.server.close();
  expect(count()).toBe(1);
  await servers[1]!.server.close();
  expect(count()).toBe(0);
});
