import { describe, expect, test } from 'vitest';
import type { HandlerOptions } from '../../../src/host/options.js';
import { APP_ID, ISSUER, keyPair, PASSWORD } from '../../support/openid.js';
import { host, post, startOpenId } from './support.js';

const TENANT = 'abcdef00-0000-4000-8000-000000000001';
const secondsFromNow = (seconds: number) => Math.floor(Date.now() / 1000) + seconds;
const encode = (part: unknown) => Buffer.from(JSON.stringify(part)).toString('base64url');

async function secured(options: HandlerOptions = {}) {
  const openId = await startOpenId();
  const credentials = { appId: APP_ID, password: PASSWORD };
  return { openId, ...(await host({ credentials, cloud: openId.cloud, ...options })) };
}

test("a channel's token is let in, from any origin, and the reply carries the bot's own", async () => {
  const { openId, connector, send, bot } = await secured();
  const authorization = await openId.channelToken(connector.url, { exp: secondsFromNow(-60) });
  const { status } = await send({}, { authorization, host: 'bot.example', 'x-forwarded-for': '203.0.113.1' });

  expect(status).toBe(200);
  expect(connector.calls('chat')).toMatchObject([{ headers: { authorization: 'Bearer app-token-1' } }]);
  expect(bot.start).toHaveBeenCalledWith(expect.anything(), APP_ID);
});

test('every bad token gets the same 401, and only the log says why', async () => {
  const { openId, connector, send, bot } = await secured();
  const { url } = connector;
  const { privateKey: key } = await keyPair('stranger');
  const claims = { iss: ISSUER, aud: APP_ID, serviceurl: url, exp: secondsFromNow(600) };
  const good = await openId.channelToken(url);
  const cases: Record<string, [authorization: string | undefined, activity?: object]> = {
    missing: [undefined],
    'another scheme': [good.replace('Bearer', 'Basic')],
    garbage: ['Bearer a.b.c'],
    'null payload': [`Bearer ${encode({ alg: 'RS256' })}.${encode(null)}.x`],
    unsigned: [`Bearer ${encode({ alg: 'none', kid: 'channel-key' })}.${encode(claims)}.`],
    altered: [good.replace(/\.[^.]+\./, `.${encode(claims)}.`)],
    'wrongly signed': [await openId.channelToken(url, {}, { key })],
    symmetric: [await openId.channelToken(url, {}, { alg: 'HS256', key: new Uint8Array(32) })],
    'unknown key': [await openId.channelToken(url, {}, { key, kid: '__proto__' })],
    "the Emulator's key": [await openId.channelToken(url, {}, { kid: 'emulator-key' })],
    expired: [await openId.channelToken(url, { exp: secondsFromNow(-600) })],
    endless: [await openId.channelToken(url, { exp: undefined })],
    early: [await openId.channelToken(url, { nbf: secondsFromNow(900) })],
    audience: [await openId.channelToken(url, { aud: 'another-bot' })],
    issuer: [await openId.channelToken(url, { iss: 'https://other.test' })],
    'service URL': [await openId.channelToken(`${url}/other`)],
    'no service URL': [await openId.channelToken(url, { serviceurl: undefined }), { serviceUrl: undefined }],
    'unendorsed channel': [good, { channelId: 'slack' }],
    'Emulator, another app': [await openId.emulatorToken({ appid: 'another-app' })],
    'Emulator 2.0, another app': [await openId.emulatorToken({ ver: '2.0', azp: 'another-app' })],
    'Emulator, a token that the bot sent to a channel': [await openId.emulatorToken({ aud: ISSUER })],
    'Emulator, any tenant': [
      await openId.emulatorToken({ iss: `https://sts.windows.net/${TENANT}/`, tid: TENANT }),
    ],
    'Emulator, wrongly signed': [await openId.emulatorToken({}, { key })],
  };

  for (const [name, [authorization, activity]] of Object.entries(cases)) {
    const { status, body } = await send(activity, authorization ? { authorization } : {});
    expect({ name, status, body }).toEqual({ name, status: 401, body: { error: 'Unauthorized' } });
  }
  expect(bot.run).not.toHaveBeenCalled();
  expect(bot.logs.filter((line) => line.cause)).toHaveLength(Object.keys(cases).length);
  expect(JSON.stringify(bot.logs)).not.toContain('eyJ');
  expect((await send({}, { authorization: good })).status).toBe(200);
});

test("a stranger's body is not looked at", async () => {
  const { url } = await secured();
  expect((await post(url, '{ broken')).status).toBe(401);
});

test("the Emulator's tokens are let in, in both versions", async () => {
  const { openId, send } = await secured();
  const iss = 'https://login.microsoftonline.com/d6d49420-f39b-4df7-a1dc-d59a935871db/v2.0';
  for (const claims of [{}, { iss, ver: '2.0', azp: APP_ID, appid: undefined }]) {
    const authorization = await openId.emulatorToken(claims);
    expect((await send({ channelId: 'emulator' }, { authorization })).status).toBe(200);
  }
});

test('a single-tenant bot trusts, and logs in to, its own tenant', async () => {
  const { openId, send } = await secured({
    credentials: { appId: APP_ID, password: PASSWORD, tenantId: TENANT },
  });
  const authorization = await openId.emulatorToken({ iss: `https://sts.windows.net/${TENANT}/` });
  expect((await send({}, { authorization })).status).toBe(200);
  expect((await send({}, { authorization: await openId.emulatorToken() })).status).toBe(401);
  expect(openId.requests).toContain(`/${TENANT}/oauth2/v2.0/token`);
});

test('concurrent cold requests share one key fetch and one token fetch', async () => {
  const { openId, connector, send } = await secured();
  const authorization = await openId.channelToken(connector.url);
  await Promise.all(Array.from({ length: 20 }, () => send({}, { authorization })));

  expect(connector.texts('chat')).toHaveLength(20);
  expect(openId.requests).toEqual([
    '/channel/metadata',
    '/channel/keys',
    '/botframework.com/oauth2/v2.0/token',
  ]);
});

test('an outage of the key server is a 503, which the channel retries', async () => {
  const { openId, connector, send } = await secured();
  openId.outage = 500;
  const answer = await send({}, { authorization: await openId.channelToken(connector.url) });
  expect(answer).toMatchObject({ status: 503, headers: { 'retry-after': '1' } });
});

describe('the tenant allow-list', () => {
  const inConversation = (tenantId: unknown) => ({ conversation: { id: 'chat', tenantId } });
  const inChannelData = { channelData: { tenant: { id: TENANT } } };

  test.each([
    [200, 'a listed tenant', inConversation(TENANT)],
    [200, 'one in channelData', inChannelData],
    [403, 'another tenant', { ...inConversation('other'), ...inChannelData }],
    [403, 'no tenant', { channelData: null }],
    [403, 'a tenant that is not text', inConversation([TENANT])],
    [403, 'a tenant that a web client claims', { ...inChannelData, channelId: 'directline' }],
  ])('answers %i to %s', async (status, _, activity) => {
    const { openId, connector, send, bot } = await secured({ allowedTenants: [TENANT.toUpperCase()] });
    const answer = await send(activity, { authorization: await openId.channelToken(connector.url) });
    expect(answer.status).toBe(status);
    expect(bot.run).toHaveBeenCalledTimes(status === 200 ? 1 : 0);
  });
});
