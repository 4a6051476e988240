import { JwtTokenProviderFactory } from 'botframework-connector';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { AppToken } from '../../../src/host/auth/app-token.js';
import { SigningKeys } from '../../../src/host/auth/signing-keys.js';
import { APP_ID, ISSUER, PASSWORD } from '../../support/openid.js';
import { movableClock, PATIENT, startOpenId, stubBot } from './support.js';

const MINUTE = 60_000;

describe('signing keys', () => {
  async function setUp(timeoutMs = 45_000) {
    const openId = await startOpenId();
    const { logger, logs } = stubBot();
    const keys = new SigningKeys(openId.cloud.channelOpenIdUrl, logger, timeoutMs);
    return { openId, keys, logs, advance: movableClock() };
  }

  test('a new key is found, but unknown names cause one fetch a minute', async () => {
    const { openId, keys, advance } = await setUp();
    for (const id of ['a', 'b', 'c']) expect(await keys.find(id)).toBeUndefined();
    expect(openId.requests).toHaveLength(2);

    await openId.addKey('channel', 'next');
    advance(MINUTE);
    expect(await keys.find('next')).toBeDefined();
  });

  test('a withdrawn key stops working', async () => {
    const { openId, keys, advance } = await setUp();
    expect(await keys.find('channel-key')).toBeDefined();
    await openId.addKey('channel', 'next');
    openId.removeKey('channel-key');
    advance(60 * MINUTE);
    await expect.poll(() => keys.find('channel-key'), PATIENT).toBeUndefined();
  });

  test('known keys outlast an outage, unknown ones are a 503, and it recovers', async () => {
    const { openId, keys, advance } = await setUp();
    await keys.find('channel-key');
    await openId.addKey('channel', 'next');
    openId.outage = 500;
    advance(600 * MINUTE);
    await expect(keys.find('next')).rejects.toMatchObject({ status: 503 });
    expect(await keys.find('channel-key')).toBeDefined();

    openId.outage = undefined;
    advance(1000);
    expect(await keys.find('next')).toBeDefined();
  });

  test.each([
    ['hang', 50, 'No answer in 50 ms'],
    [200, undefined, 'did not answer with OpenID data'],
  ] as const)('a server that answers %s is a logged 503', async (outage, timeoutMs, reason) => {
    const { openId, keys, logs } = await setUp(timeoutMs);
    openId.outage = outage;
    await expect(keys.find('channel-key')).rejects.toMatchObject({ status: 503 });
    expect(logs).toMatchObject([{ reason: expect.stringContaining(reason) }]);
  });
});

describe("the bot's token", () => {
  async function setUp({ password = PASSWORD, timeoutMs = 45_000 } = {}) {
    const openId = await startOpenId();
    return {
      openId,
      token: new AppToken({ appId: APP_ID, password }, openId.cloud, timeoutMs),
      advance: movableClock(),
    };
  }

  test('is renewed before it expires, without making anyone wait', async () => {
    const { token, advance } = await setUp();
    expect(await token.get()).toBe('app-token-1');
    advance(56 * MINUTE);
    expect(await token.get()).toBe('app-token-1');
    await expect.poll(() => token.get(), PATIENT).toBe('app-token-2');
  });

  test('outlasts an outage until it expires, and recovers', async () => {
    const { openId, token, advance } = await setUp();
    await token.get();
    openId.outage = 503;
    advance(56 * MINUTE);
    expect(await token.get()).toBe('app-token-1');
    advance(4 * MINUTE);
    await expect(token.get()).rejects.toThrow('answered 503');

    openId.outage = undefined;
    advance(1000);
    expect(await token.get()).toBe('app-token-3');
  });

  test("a wrong password is named by Microsoft's code, and not tried on every send", async () => {
    const { openId, token } = await setUp({ password: 'wrong' });
    for (let i = 0; i < 3; i++) await expect(token.get()).rejects.toThrow('401 invalid_client AADSTS7000215');
    expect(openId.requests).toHaveLength(1);
  });

  test('a login that hangs times out', async () => {
    const { openId, token } = await setUp({ timeoutMs: 50 });
    openId.outage = 'hang';
    await expect(token.get()).rejects.toThrow('timeout');
  });

  test('one caller giving up does not fail the others', async () => {
    const { token } = await setUp();
    const results = await Promise.allSettled([token.get(AbortSignal.abort()), token.get()]);
    expect(results).toMatchObject([{ status: 'rejected' }, { value: 'app-token-1' }]);
  });

  test("a managed identity's comes from Azure's credential", async () => {
    const { cloud } = await startOpenId();
    const getToken = vi.fn().mockResolvedValue({ token: 'managed', expiresOnTimestamp: Infinity });
    // The real credential would ask the machine's metadata service.
    const create = vi
      .spyOn(JwtTokenProviderFactory.prototype, 'createAzureServiceTokenProvider')
      .mockReturnValue({ getToken } as never);
    onTestFinished(() => create.mockRestore());

    const token = new AppToken({ appId: APP_ID, managedIdentity: true }, cloud);
    expect(create).toHaveBeenCalledWith(APP_ID);
    expect(await token.get()).toBe('managed');
    expect(getToken).toHaveBeenCalledWith(`${ISSUER}/.default`, { abortSignal: expect.any(AbortSignal) });
  });
});
