import { createPublicKey, type KeyObject } from 'node:crypto';
import type { Logger } from 'pino';
import { z } from 'zod';
import { HttpError } from '../http-error.js';
import { reasonOf } from '../../reason.js';
import { callService } from '../../http/http-client.js';

const MAX_AGE_MS = 60 * 60_000;
// Anyone can name an unknown key, so that alone must not be able to flood the key server.
const PAUSE_AFTER_SUCCESS_MS = 60_000;
const PAUSE_AFTER_FAILURE_MS = 1000;

const Metadata = z.object({ jwks_uri: z.url({ protocol: /^https?$/ }) });
const KeySet = z.object({ keys: z.array(z.unknown()) });
const RsaKey = z.object({
  kid: z.string(),
  n: z.string(),
  e: z.string(),
  endorsements: z.array(z.string()).default([]),
});

interface SigningKey {
  key: KeyObject;
  /** The channels that it may sign for; any, if there are none. */
  endorsements: string[];
}

/** The keys behind an OpenID metadata URL. Known keys keep working while their server is down. */
export class SigningKeys {
  #keys = new Map<string, z.output<typeof RsaKey> & { key?: KeyObject }>();
  #staleAt = 0;
  #fetchAgainAt = 0;
  #succeeded = Promise.resolve(false);

  constructor(
    private readonly metadataUrl: string,
    private readonly logger: Logger,
    private readonly timeoutMs = 5000,
  ) {}

  /** Rejects with a 503 when it cannot tell whether the key exists. */
  async find(id: string): Promise<SigningKey | undefined> {
    const now = Date.now();
    const known = this.#keys.has(id);
    if ((!known || now >= this.#staleAt) && now >= this.#fetchAgainAt) this.#succeeded = this.#refresh();
    if (!known && !(await this.#succeeded)) {
      throw new HttpError(503, 'Callers cannot be authenticated just now.');
    }
    const found = this.#keys.get(id);
    if (!found) return undefined;
    found.key ??= createPublicKey({ format: 'jwk', key: { kty: 'RSA', n: found.n, e: found.e } });
    return { key: found.key, endorsements: found.endorsements };
  }

  async #refresh(): Promise<boolean> {
    this.#fetchAgainAt = Infinity;
    const signal = AbortSignal.timeout(this.timeoutMs);
    try {
      const metadata = await fetchJson(this.metadataUrl, Metadata, signal);
      const { keys } = await fetchJson(metadata.jwks_uri, KeySet, signal);
      const usable = keys.flatMap((key) => RsaKey.safeParse(key).data ?? []);
      if (usable.length === 0) throw new Error(`${metadata.jwks_uri} lists no RSA keys.`);
      this.#keys = new Map(usable.map((key) => [key.kid, key]));
      this.#staleAt = Date.now() + MAX_AGE_MS;
      this.#fetchAgainAt = Date.now() + PAUSE_AFTER_SUCCESS_MS;
      return true;
    } catch (error) {
      const reason = signal.aborted ? `No answer in ${this.timeoutMs} ms.` : reasonOf(error);
      this.logger.error({ url: this.metadataUrl, reason }, 'cannot fetch the signing keys');
      this.#fetchAgainAt = Date.now() + PAUSE_AFTER_FAILURE_MS;
      return false;
    }
  }
}

async function fetchJson<Shape>(url: string, schema: z.ZodType<Shape>, signal: AbortSignal): Promise<Shape> {
  const { status, data } = await callService(url, { signal });
  if (status !== 200) throw new Error(`${url} answered ${status}.`);
  const result = schema.safeParse(data);
  if (!result.success) throw new Error(`${url} did not answer with OpenID data.`);
  return result.data;
}
