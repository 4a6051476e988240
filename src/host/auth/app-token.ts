import { z } from 'zod';
import { abortable } from '../../../recognizers/combinators/abortable.js';
import { botframeworkConnector } from '../../libraries.js';
import type { Cloud, Credentials, TokenCredential } from '../options.js';
import { callService } from '../../http/http-client.js';

const RENEW_EARLY_MS = 5 * 60_000;
const EXPIRY_MARGIN_MS = 30_000;
const PAUSE_BETWEEN_FETCHES_MS = 1000;

const Granted = z.object({ access_token: z.string().min(1), expires_in: z.coerce.number().positive() });
const Denied = z.object({ error: z.string(), error_description: z.string().default('') });

/** The token that the bot shows to channels. Callers that need a new one share a single fetch. */
export class AppToken {
  readonly #source: TokenCredential;
  readonly #scope: string;
  #current?: { token: string; expiresOnTimestamp: number };
  #fetch?: Promise<string>;
  #fetchAgainAt = 0;

  constructor(
    credentials: Credentials,
    cloud: Cloud,
    private readonly timeoutMs = 10_000,
  ) {
    this.#source = tokenSource(credentials, cloud);
    this.#scope = cloud.scope.replace(/(\/\.default)?$/, '/.default');
  }

  async get(signal?: AbortSignal): Promise<string> {
    const now = Date.now();
    const current = this.#current;
    const left = (current?.expiresOnTimestamp ?? 0) - now;
    if (current && left > RENEW_EARLY_MS) return current.token;

    if (!this.#fetch || now >= this.#fetchAgainAt) {
      this.#fetchAgainAt = Infinity;
      this.#fetch = this.#renew();
      // A failure is kept in the promise, for the callers that have no token to fall back on.
      const pause = (): unknown => (this.#fetchAgainAt = Date.now() + PAUSE_BETWEEN_FETCHES_MS);
      this.#fetch.then(pause, pause);
    }
    return current && left > EXPIRY_MARGIN_MS ? current.token : abortable(this.#fetch, signal);
  }

  async #renew(): Promise<string> {
    const abortSignal = AbortSignal.timeout(this.timeoutMs);
    const granted = await abortable(this.#source.getToken(this.#scope, { abortSignal }), abortSignal);
    if (!granted) throw new Error('the credential gave no token.');
    this.#current = granted;
    return granted.token;
  }
}

function tokenSource(credentials: Credentials, cloud: Cloud): TokenCredential {
  const { appId, tenantId, password, tokenCredential } = credentials as Credentials & {
    password?: string;
    tokenCredential?: TokenCredential;
  };
  if (tokenCredential) return tokenCredential;
  if (!password)
    return new (botframeworkConnector().JwtTokenProviderFactory)().createAzureServiceTokenProvider(appId);

  // MSAL would ask the public cloud about any login URL, and cannot be given a timeout.
  const login = cloud.loginUrl.replace(/\/$/, '');
  const authority = tenantId ? new URL(encodeURIComponent(tenantId), login).href : login;
  return {
    async getToken(scope, { abortSignal }) {
      const { status, data } = await callService(`${authority}/oauth2/v2.0/token`, {
        method: 'POST',
        data: new URLSearchParams({
          grant_type: 'client_credentials',
          client_id: appId,
          client_secret: password,
          scope,
        }),
        signal: abortSignal,
      });
      const granted = Granted.safeParse(data).data;
      if (status === 200 && granted) {
        return { token: granted.access_token, expiresOnTimestamp: Date.now() + granted.expires_in * 1000 };
      }
      const denied = Denied.safeParse(data).data;
      const codes = [status, denied?.error, /AADSTS\d+/.exec(denied?.error_description ?? '')?.[0]];
      const hint = status === 400 || status === 401 ? ' Check the MicrosoftApp settings.' : '';
      throw new Error(`${authority} answered ${codes.filter(Boolean).join(' ')}.${hint}`);
    },
  };
}
