import { describe, expect, test } from 'vitest';
import { readEnvFile } from '../../../src/host/env-file.js';
import type { ServeOptions } from '../../../src/host/options.js';
import { resolveAddress, resolveSettings } from '../../../src/host/settings.js';
import { readVariable, VARIABLES } from '../../../src/host/variables.js';

function resolve(env: Parameters<typeof resolveSettings>[1], options: ServeOptions = {}) {
  const settings = resolveSettings(options, env);
  return { ...settings, ...resolveAddress(options, env, settings) };
}

const GUID = 'ABCDEF00-0000-4000-8000-000000000001';
const app = { MicrosoftAppId: 'id', MicrosoftAppPassword: 'pw' };
const tenant = { MicrosoftAppTenantId: 't' };

test('with nothing set, it is an anonymous bot on loopback', () => {
  expect(resolve({})).toMatchObject({ port: 3978, host: '127.0.0.1', credentials: null, allowedTenants: [] });
  expect(resolve({ PORT: ' ', MicrosoftAppType: 'MultiTenant', MicrosoftAppId: '' })).toEqual(resolve({}));
});

test('.env.example lists every variable, at its default', () => {
  const example = readEnvFile('.env.example');
  expect(Object.keys(example).sort()).toEqual(Object.keys(VARIABLES).sort());
  expect(resolve(example)).toEqual(resolve({}));
});

test('options win, and a variable that they replace is not checked', () => {
  const options = { port: 0, credentials: null, allowedTenants: [] };
  expect(resolve({ PORT: 'x', MicrosoftAppId: 'id', TURNWISE_ALLOWED_TENANTS: 'x' }, options)).toMatchObject(
    options,
  );
});

test('values are read as people type them', () => {
  const env = {
    PORT: '8080 ',
    TURNWISE_HOST: '[::]',
    TURNWISE_PUBLIC_WITHOUT_AUTH: 'True',
    TURNWISE_ALLOWED_TENANTS: `${GUID}, ${GUID};`,
    OAuthUrl: 'https://tokens.invalid',
  };
  expect(resolve(env)).toMatchObject({
    port: 8080,
    host: '::',
    allowedTenants: [GUID.toLowerCase(), GUID.toLowerCase()],
    cloud: { userTokenUrl: 'https://tokens.invalid' },
  });
  expect(readVariable({ TURNWISE_LOG_LEVEL: 'WARN' }, 'TURNWISE_LOG_LEVEL')).toBe('warn');
});

describe('credentials', () => {
  test.each([
    [app, { password: 'pw' }],
    [{ ...app, ...tenant, MicrosoftAppType: 'MultiTenant' }, { password: 'pw' }],
    [
      { ...app, ...tenant, MicrosoftAppType: 'singletenant' },
      { password: 'pw', tenantId: 't' },
    ],
    [
      { ...app, ...tenant },
      { password: 'pw', tenantId: 't' },
    ],
    [
      { MicrosoftAppId: 'id', ...tenant, MicrosoftAppType: 'UserAssignedMsi' },
      { managedIdentity: true, tenantId: 't' },
    ],
  ])('%j listens on every address', (env, expected) => {
    const { credentials, host } = resolve(env);
    expect({ credentials, host }).toEqual({ credentials: { appId: 'id', ...expected }, host: undefined });
  });
});

test.each([
  [{ PORT: '0x50' }, 'PORT must be a number from 0 to 65535, but it is "0x50".'],
  [{ PORT: '65536' }, 'PORT must be a number'],
  [{ TURNWISE_HOST: 'localhost:80' }, 'TURNWISE_HOST must be an IP address or a host name'],
  [{ TURNWISE_HOST: '0.0.0.0' }, 'TURNWISE_PUBLIC_WITHOUT_AUTH=true'],
  [{ TURNWISE_HOST: '::', TURNWISE_PUBLIC_WITHOUT_AUTH: 'false' }, 'would let anyone drive the bot'],
  [{ TURNWISE_PUBLIC_WITHOUT_AUTH: 'maybe' }, 'must be true or false'],
  [{ TURNWISE_ALLOWED_TENANTS: ',' }, 'must be tenant ids'],
  [{ TURNWISE_ALLOWED_TENANTS: 'contoso.example' }, 'must be tenant ids'],
  [{ ToChannelFromBotLoginUrl: 'http://login.invalid' }, 'must be an https URL'],
  [{ MicrosoftAppType: 'Single' }, 'must be one of SingleTenant, MultiTenant, UserAssignedMSI'],
  [{ MicrosoftAppPassword: 'pw' }, 'MicrosoftAppPassword is set but MicrosoftAppId is not'],
  [{ MicrosoftAppId: 'id' }, 'MicrosoftAppId needs MicrosoftAppPassword'],
  [{ ...app, MicrosoftAppType: 'SingleTenant' }, 'needs MicrosoftAppTenantId'],
  [{ ...app, ...tenant, MicrosoftAppType: 'UserAssignedMSI' }, 'takes no MicrosoftAppPassword'],
])('%j is refused', (env, reason) => {
  expect(() => resolve(env)).toThrow(reason);
});

test.each([
  [{ credentials: { appId: undefined, password: 'pw' } }, 'credentials.appId'],
  [{ credentials: { appId: 'id', password: undefined } }, 'exactly one of password'],
  [{ publicWithoutAuth: 'false' }, 'publicWithoutAuth'],
  [{ maxBodyBytes: NaN }, 'maxBodyBytes'],
  [{ host: '' }, 'host'],
])('the option %j is refused', (options, reason) => {
  expect(() => resolve({}, options as ServeOptions)).toThrow(reason);
});
