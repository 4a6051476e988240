import { once } from 'node:events';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { Bot, dialogFrom } from 'turnwise';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Mailboxes } from '../../../src/chat-page/mailboxes.js';
import { gate, listen, post } from '../host/support.js';
import { echoBot, served } from './support.js';

afterEach(() => void vi.unstubAllEnvs());

async function open(url, options = {}) {
  const outgoing = request(url, { agent: false, ...options }).end();
  onTestFinished(() => void outgoing.destroy());
  return (await once(outgoing, 'response'))[0];
}
const statusOf = async (url, options = {}) => (await open(url, options)).statusCode;

/** Reads server-sent events; `next` leaves out traces. */
async function follow(url, headers = {}) {
  const response = await open(url, { headers });
  const reader = createInterface(response).on('error', () => undefined);
  const lines = reader[Symbol.asyncIterator]();
  let position;
  async function next() {
    for (;;) {
      const { value: line, done } = await lines.next();
      if (done) return undefined;
      if (line.startsWith('id: ')) position = line.slice(4);
      const change = line.startsWith('data: ') && JSON.parse(line.slice(6));
      if (change && change.activity.type !== 'trace' && change.activity.type !== 'typing')
        return { ...change, position };
    }
  }
  return { next };
}

const conversationAt = (origin, id = 'ann.1') => ({
  say: (text, more = {}) =>
    post(
      `${origin}/_chat/conversations/${id}/activities`,
      { type: 'message', text, ...more },
      { connection: 'close' },
    ),
  follow: (headers = {}) => follow(`${origin}/_chat/conversations/${id}/changes`, headers),
});

describe('where the page exists', () => {
  const credentials = { appId: 'app', password: 'secret' };

  test('in development it is at /, with a policy that allows no other origin', async () => {
    const { server, origin } = await served();
    expect(server.chatUrl).toBe(`${origin}/`);
    const response = await fetch(server.chatUrl!);
    expect(response.headers.get('content-security-policy')).toMatch(
      /^default-src 'none'; script-src 'self';/,
    );
    const files = [...(await response.text()).matchAll(/(?:src|href)="(.*?)"/g)].map(([, path]) => path);
    expect(files).toContain('/_chat/files/webchat.js');
    for (const path of files) expect(await statusOf(origin + path), path).toBe(200);
    for (const name of ['none.js', '..%2Fchannel.js', 'tsconfig.json', 'constructor']) {
      expect(await statusOf(`${origin}/_chat/files/${name}`), name).toBe(404);
    }
  });

  test.each([
    [{ credentials }, {}],
    [{ publicWithoutAuth: true }, {}],
    [{ chatPage: false }, { TURNWISE_CHAT_PAGE: 'true' }],
    [{}, { TURNWISE_CHAT_PAGE: 'false' }],
    [{}, { NODE_ENV: 'production' }],
  ])('with %j and %j neither it nor its routes exist', async (options, env) => {
    for (const [name, value] of Object.entries<string>(env)) vi.stubEnv(name, value);
    const { server, origin } = await served(echoBot, options);
    expect(server.chatUrl).toBeUndefined();
    expect(await statusOf(`${origin}/`)).toBe(404);
    expect((await conversationAt(origin).say('hi')).status).toBe(404);
  });

  test('it can be turned on in production, but not for a bot that other machines reach', async () => {
    vi.stubEnv('NODE_ENV', 'production');
    expect(await statusOf((await served(echoBot, { chatPage: true })).server.chatUrl)).toBe(200);
    await expect(served(echoBot, { chatPage: true, credentials })).rejects.toThrow('with MicrosoftAppId');
  });

  test("it leaves / to the application's own route", async () => {
    const { server, origin } = await served(echoBot, { routes: { 'GET /': (_, to) => to.end('mine') } });
    expect(await (await fetch(origin)).text()).toBe('mine');
    expect(await (await fetch(server.chatUrl!)).text()).toContain('<title>turnwise chat');
  });

  test.each([
    { origin: 'https://example.com' },
    { origin: 'null' },
    { host: 'example.com' },
    { 'x-forwarded-for': '192.0.2.1' },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
  ])('every route refuses %j', async (headers) => {
    const { origin } = await served();
    for (const route of [
      'GET /',
      'GET /_chat/files/main.js',
      'GET /_chat/conversations/ann.1/changes',
      'POST /_chat/conversations/ann.1/activities',
      'POST /_chat/v3/conversations/ann.1/activities',
      'POST /_chat/v3/conversations/ann.1/activities/1',
      'PUT /_chat/v3/conversations/ann.1/activities/1',
      'DELETE /_chat/v3/conversations/ann.1/activities/1',
      'GET /_chat/v3/conversations/ann.1/members',
    ]) {
      const [method, path] = route.split(' ');
      expect(await statusOf(origin + path, { method, headers }), route).toBe(403);
    }
  });

  test('a link from another site opens the page', async () => {
    const headers = { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' };
    expect(await statusOf((await served()).origin, { headers })).toBe(200);
  });
});

describe('the channel', () => {
  test('it addresses activities itself, and shows a user only their own', async () => {
    const { origin } = await served();
    const ann = conversationAt(origin);
    const changes = await ann.follow();
    await conversationAt(origin, 'bob.1').say('other');
    const localTimestamp = '2026-03-07T13:00:00.000+01:00';
    await ann.say('hi', { localTimestamp, channelId: 'msteams', from: { id: 'bob' }, serviceUrl: 'none' });

    expect((await changes.next()).activity).toEqual({
      type: 'message',
      text: 'hi',
      id: expect.any(String),
      timestamp: expect.any(String),
      localTimestamp,
      channelId: 'emulator',
      serviceUrl: `${origin}/_chat`,
      conversation: { id: 'ann.1' },
      from: { id: 'ann', name: 'User', role: 'user' },
      recipient: { id: 'bot', name: 'Bot', role: 'bot' },
    });
    expect((await changes.next()).activity).toMatchObject({ text: 'echo hi', from: { role: 'bot' } });
  });

  test('a page gets what it missed, once, also after a restart', async () => {
    const running = await served();
    const ann = conversationAt(running.origin);
    await ann.say('one');
    const first = await ann.follow();
    const { position } = await first.next();
    const second = await ann.follow({ 'last-event-id': position });
    expect((await second.next()).activity.text).toBe('echo one');

    await running.server.close();
    expect(await second.next()).toBeUndefined();
    await running.startAgain();
    await ann.say('two');
    expect((await (await ann.follow({ 'last-event-id': position })).next()).activity.text).toBe('two');
  });

  test('the reply of a turn that runs while the server closes is not lost', async () => {
    const [entered, step] = [gate(), gate()];
    const root = dialogFrom(async (ctx) => {
      await ctx.step('slow', () => (entered.open(), step.opened));
      ctx.send('finished');
    });
    const running = await served((parts) => new Bot({ ...parts, root: () => root }));
    const ann = conversationAt(running.origin);
    const answer = ann.say('go');
    await entered.opened;
    const closed = running.server.close();
    step.open();
    await Promise.all([answer, closed]);
    await running.startAgain();
    expect((await (await ann.follow()).next()).activity.text).toBe('finished');
  });

  test("the bot's refusal is passed on, and the activity withdrawn", async () => {
    const ann = conversationAt((await served()).origin);
    expect(await ann.say(7)).toMatchObject({ status: 400, body: { error: expect.stringContaining('text') } });
    const changes = await ann.follow();
    const { id } = (await changes.next()).activity;
    expect(await changes.next()).toMatchObject({ kind: 'refused', activity: { id } });
  });

  test('an unknown conversation gets 404', async () => {
    expect((await conversationAt((await served()).origin, 'nobody').say('hi')).status).toBe(404);
  });
});

describe('its memory is bounded', () => {
  async function mailboxesWith(limits) {
    const mailboxes = new Mailboxes({ mailbox: 3500, total: 100_000, users: 100, streams: 32, ...limits });
    const url = await listen((request, response) => mailboxes.stream(request.url!.slice(1), '', response));
    const publish = (user, id) => {
      const activity = { id, text: 'x'.repeat(1000) };
      mailboxes.publish(user, { kind: 'added', activity });
    };
    const oldestOf = async (user) => {
      const changes = await follow(`${url}/${user}`);
      publish(user, 'new');
      return (await changes.next()).activity.id;
    };
    return { url, mailboxes, publish, oldestOf };
  }

  test("a stream's updates do not push out what came before", async () => {
    const { url, mailboxes, publish } = await mailboxesWith();
    publish('a', 'first');
    const activity = { id: 'first', text: 'x'.repeat(1000) };
    for (let count = 0; count < 10; count++) mailboxes.publish('a', { kind: 'updated', activity });
    const changes = await follow(`${url}/a`);
    expect([(await changes.next()).kind, (await changes.next()).kind]).toEqual(['added', 'updated']);
  });

  test('a mailbox keeps the latest', async () => {
    const { publish, oldestOf } = await mailboxesWith({});
    for (const id of 'abcde') publish('ann', id);
    expect(await oldestOf('ann')).toBe('c');
  });

  test.each([{ users: 2 }, { total: 5000 }])('past %j the longest idle user is forgotten', async (limits) => {
    const { publish, oldestOf } = await mailboxesWith(limits);
    for (const user of ['ann', 'bob', 'cy']) for (const id of 'ab') publish(user, id);
    expect([await oldestOf('cy'), await oldestOf('ann')]).toEqual(['a', 'new']);
  });

  test('one stream too many ends the oldest', async () => {
    const { url } = await mailboxesWith({ streams: 1 });
    const ended = once((await open(`${url}/ann`)).resume(), 'error');
    await open(`${url}/bob`);
    expect(await ended).toMatchObject([{ code: 'ECONNRESET' }]);
  });

  test('a stream that falls behind is ended', async () => {
    const { url, publish } = await mailboxesWith({});
    const response = await open(`${url}/ann`);
    const ended = once(response, 'error');
    for (let count = 0; count < 50_000; count++) publish('ann', 'a');
    response.resume();
    expect(await ended).toMatchObject([{ code: 'ECONNRESET' }]);
  });
});
