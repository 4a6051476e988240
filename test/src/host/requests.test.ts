import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { RefusedError } from '../../../src/refused-error.js';
import { host, listen, message, PATIENT, post } from './support.js';

/** A request whose body the test writes, and never ends. */
function open(url: string, headers = {}) {
  const outgoing = request(url, { method: 'POST', headers });
  const closed = new Promise((resolve) => outgoing.on('error', resolve).on('close', resolve));
  const status = new Promise((resolve) =>
    outgoing.on('response', (answer) => resolve(answer.resume().statusCode)),
  );
  outgoing.flushHeaders();
  return { outgoing, status, closed };
}

test.each([
  ['{"text": private words', 'not valid JSON'],
  ['', 'not valid JSON'],
  [Buffer.from('{"type":"message","text":"caf\xe9"}', 'latin1'), 'UTF-8'],
  ['null', 'JSON object'],
  ['[]', 'JSON object'],
  ['{"type":7}', 'type'],
])('the body %j gets 400', async (body, reason) => {
  const { url, bot } = await host();
  expect(await post(url, body)).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining(reason) },
  });
  expect(bot.run).not.toHaveBeenCalled();
  expect(JSON.stringify(bot.logs)).not.toContain('private');
});

test('a byte-order mark, and a character split between chunks, are read', async () => {
  const { url, connector } = await host();
  const bytes = Buffer.from(`\uFEFF${JSON.stringify(message(connector.url, { text: '😀' }))}`);
  const { outgoing, status } = open(url);
  for (const byte of bytes) outgoing.write(Buffer.of(byte));
  outgoing.end();
  expect(await status).toBe(200);
  expect(connector.texts('chat')).toEqual(['echo 😀']);
});

test('a body may be as large as the limit, and no larger', async () => {
  const { url, connector } = await host();
  const padded = (size: number) => JSON.stringify(message(connector.url)).padEnd(size);
  expect((await post(url, padded(1024 * 1024))).status).toBe(200);
  expect(await post(url, padded(1024 * 1024 + 1))).toMatchObject({
    status: 413,
    body: { error: 'The body is over 1048576 bytes.' },
  });
});

test('a declared size over the limit gets 413 before a byte is sent', async () => {
  const { url } = await host();
  expect(await open(url, { 'content-length': 2 ** 31 }).status).toBe(413);
});

test('a chunked body gets 413 as it passes the limit, and is cut off if it goes on', async () => {
  const { url } = await host({ maxBodyBytes: 1000 });
  const { outgoing, status, closed } = open(url);
  const feed = setInterval(() => outgoing.write('x'.repeat(400)), 5);
  expect(await status).toBe(413);
  await closed;
  clearInterval(feed);
});

test('a body that trickles gets 408', async () => {
  const { url } = await host({ bodyTimeoutMs: 100 });
  const { outgoing, status } = open(url);
  const feed = setInterval(() => outgoing.write(' '), 10);
  expect(await status).toBe(408);
  clearInterval(feed);
});

test('a caller who hangs up in the middle of the body runs no turn', async () => {
  const { handler, bot, connector } = await host();
  let handled;
  const url = await listen((...args) => (handled = handler(...args)));
  const { outgoing } = open(url, { 'content-length': 5000 });
  outgoing.write(JSON.stringify(message(connector.url)));
  await expect.poll(() => handled !== undefined, PATIENT).toBe(true);
  outgoing.destroy();

  await expect.poll(() => bot.logs, PATIENT).toMatchObject([{ reason: 'The body was cut off.' }]);
  expect(bot.run).not.toHaveBeenCalled();
});

test('a compressed body gets 415, and a GET 405', async () => {
  const { url, send } = await host();
  expect((await send({}, { 'content-encoding': 'gzip' })).status).toBe(415);
  const [answer] = await once(request(url).end(), 'response');
  expect([answer.statusCode, answer.headers.allow]).toEqual([405, 'POST']);
});

test.each([
  [400, undefined],
  [429, '1'],
  [503, '1'],
] as const)("the bot's refusal with %i is passed on", async (status, retryAfter) => {
  const { send } = await host({ turn: () => Promise.reject(new RefusedError(status, 'Not now.')) });
  const answer = await send();
  expect(answer).toMatchObject({ status, body: { error: 'Not now.' } });
  expect(answer.headers['retry-after']).toBe(retryAfter);
});

test('any other error is a 500 that only the log explains, without what the error carries', async () => {
  const error = Object.assign(new Error('middleware broke'), { config: { token: 'secret' } });
  const { send, bot } = await host({ middleware: [() => Promise.reject(error)] });
  expect(await send()).toMatchObject({ status: 500, body: { error: 'The request failed.' } });
  expect(bot.logs).toMatchObject([{ level: 50, reason: 'middleware broke' }]);
  expect(JSON.stringify(bot.logs)).not.toContain('secret');
});
