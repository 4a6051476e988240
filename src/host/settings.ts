import { z } from 'zod';
import type { Environment } from './env-file.js';
import { isLoopback } from '../http/loopback.js';
import type { Cloud, Credentials, HandlerOptions, ServeOptions } from './options.js';
import { readVariable } from './variables.js';

export type Settings = Required<HandlerOptions> & {
  cloud: Cloud;
  /** Its developer is the one who talks to the bot, so slips are looked for and errors are shown. */
  development: boolean;
  /** The chat page's stand-in for the token service, which a bot without credentials cannot call. */
  localTokenUrl?: () => string;
};

/** Whether the bot is for this machine alone. The server then refuses to listen on anything but loopback. */
export const isLocal = ({
  credentials,
  publicWithoutAuth,
}: Pick<Settings, 'credentials' | 'publicWithoutAuth'>): boolean => !credentials && !publicWithoutAuth;

// Options often come straight from `process.env`, where a missing value must not weaken a guard.
const filled = z.string().trim().min(1);
const Options = z.object({
  credentials: z
    .looseObject({ appId: filled, tenantId: filled.optional() })
    .refine(
      ({ password, managedIdentity, tokenCredential }) =>
        [password, managedIdentity, tokenCredential].filter(Boolean).length === 1,
      'needs exactly one of password, managedIdentity and tokenCredential',
    )
    .nullish(),
  allowedTenants: z.array(filled).optional(),
  publicWithoutAuth: z.boolean().optional(),
  maxBodyBytes: z.int().positive().optional(),
  bodyTimeoutMs: z.int32().positive().optional(),
  port: z.int().min(0).max(65_535).optional(),
  host: filled.optional(),
});

/** Options win over the environment. A variable that is not needed is not checked. */
export function resolveSettings(options: ServeOptions, env: Environment): Settings {
  const issue = Options.safeParse(options).error?.issues[0];
  if (issue) throw new Error(`The option ${issue.path.join('.')} is wrong: ${issue.message}.`);

  const tenants = options.allowedTenants ?? readVariable(env, 'TURNWISE_ALLOWED_TENANTS') ?? [];
  const credentials = options.credentials === undefined ? readCredentials(env) : options.credentials;
  const publicWithoutAuth =
    options.publicWithoutAuth ?? readVariable(env, 'TURNWISE_PUBLIC_WITHOUT_AUTH') ?? false;
  return {
    credentials,
    development:
      env.NODE_ENV === 'development' ||
      (isLocal({ credentials, publicWithoutAuth }) && env.NODE_ENV !== 'production'),
    allowedTenants: tenants.map((id) => id.toLowerCase()),
    publicWithoutAuth,
    cloud: resolveCloud(options.cloud ?? {}, env),
    middleware: options.middleware ?? [],
    maxBodyBytes: options.maxBodyBytes ?? 1024 * 1024,
    bodyTimeoutMs: options.bodyTimeoutMs ?? 10_000,
  };
}

/** With no `host`, the server listens on every address. */
export type ListenAddress = { port: number; host?: string } | { path: string };

export function resolveAddress(options: ServeOptions, env: Environment, settings: Settings): ListenAddress {
  const port = options.port ?? readVariable(env, 'PORT') ?? 3978;
  const checkPublic = (place: string): void => {
    if (!isLocal(settings)) return;
    throw new Error(
      `Listening on ${place} without MicrosoftAppId would let anyone drive the bot. ` +
        'Set MicrosoftAppId, or TURNWISE_PUBLIC_WITHOUT_AUTH=true if that is intended.',
    );
  };
  if (typeof port === 'string') {
    checkPublic(port);
    return { path: port };
  }
  const host = options.host ?? readVariable(env, 'TURNWISE_HOST');
  if (host !== undefined && !isLoopback(host)) checkPublic(host);
  return { port, host: settings.credentials ? host : (host ?? '127.0.0.1') };
}

function readCredentials(env: Environment): Credentials | null {
  const appId = readVariable(env, 'MicrosoftAppId');
  const password = readVariable(env, 'MicrosoftAppPassword');
  const tenantId = readVariable(env, 'MicrosoftAppTenantId');
  const type = readVariable(env, 'MicrosoftAppType') ?? (tenantId ? 'SingleTenant' : 'MultiTenant');

  if (!appId) {
    if (!password && !tenantId) return null;
    const given = password ? 'MicrosoftAppPassword' : 'MicrosoftAppTenantId';
    throw new Error(`${given} is set but MicrosoftAppId is not. Set both, or neither.`);
  }
  if (type !== 'MultiTenant' && !tenantId) {
    throw new Error(`MicrosoftAppType ${type} needs MicrosoftAppTenantId.`);
  }
  if (type === 'UserAssignedMSI') {
    if (password) throw new Error('MicrosoftAppType UserAssignedMSI takes no MicrosoftAppPassword.');
    return { appId, tenantId, managedIdentity: true };
  }
  if (!password) {
    throw new Error('MicrosoftAppId needs MicrosoftAppPassword, unless MicrosoftAppType is UserAssignedMSI.');
  }
  return type === 'MultiTenant' ? { appId, password } : { appId, tenantId, password };
}

function resolveCloud(given: Partial<Cloud>, env: Environment): Cloud {
  const botFramework = 'https://api.botframework.com';
  return {
    channelOpenIdUrl:
      given.channelOpenIdUrl ??
      readVariable(env, 'ToBotFromChannelOpenIdMetadataUrl') ??
      'https://login.botframework.com/v1/.well-known/openidconfiguration',
    emulatorOpenIdUrl:
      given.emulatorOpenIdUrl ??
      readVariable(env, 'ToBotFromEmulatorOpenIdMetadataUrl') ??
      'https://login.microsoftonline.com/common/v2.0/.well-known/openid-configuration',
    issuer: given.issuer ?? readVariable(env, 'ToBotFromChannelTokenIssuer') ?? botFramework,
    loginUrl:
      given.loginUrl ??
      readVariable(env, 'ToChannelFromBotLoginUrl') ??
      'https://login.microsoftonline.com/botframework.com',
    scope: given.scope ?? readVariable(env, 'ToChannelFromBotOAuthScope') ?? botFramework,
    userTokenUrl: given.userTokenUrl ?? readVariable(env, 'OAuthUrl') ?? botFramework,
    callerId: given.callerId ?? readVariable(env, 'CallerId') ?? 'urn:botframework:azure',
  };
}
