import type { Readable } from 'node:stream';
import { text as readText } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import axios, { type AxiosResponse } from 'axios';
import { z } from 'zod';
import { abortable } from '../combinators/abortable.js';
import { RecognizerError, type RecognizerErrorCode } from '../recognizer.js';
import { codeOfStatus, type Service } from './service.js';
import { retryAfterMs } from './waiting.js';

interface Request {
  query?: Record<string, string | number | boolean | undefined>;
  body: unknown;
  signal?: AbortSignal;
}

type Form = 'text' | 'stream';

interface Failure {
  error: RecognizerError;
  /** Absent when asking again cannot help. */
  retryAfterMs?: number;
}

const maxReplyBytes = 4 * 1024 * 1024;
// Each token comes wrapped in some hundred bytes.
const maxStreamBytes = 64 * 1024 * 1024;
const firstBackoffMs = 200;
const longestBackoffMs = 5000;
// LUIS answers 409 while it loads an app.
const passingStatuses = new Set([408, 409, 429, 500, 502, 503, 504]);
const passingFaults = /^(ECONN|EPIPE|ETIMEDOUT|EAI_AGAIN|E(HOST|NET)UNREACH)/;

const message = z
  .object({ message: z.string(), innerError: z.object({ message: z.string().optional() }).nullish() })
  .transform((error) => error.innerError?.message ?? error.message);
const errorText = z.union([
  z.object({ error: z.union([message, z.string()]) }).transform(({ error }) => error),
  message,
]);

/** Resolves to the reply's text. A prediction changes nothing at the service, so asking twice is safe. */
export const post = (service: Service, request: Request): Promise<string> => ask(service, request, 'text');

/** Resolves once the reply begins, which is all that the timeout covers. The signal goes on to cover the rest. */
export const postForStream = (service: Service, request: Request): Promise<Readable> =>
  ask(service, request, 'stream');

async function ask<Body extends string | Readable>(
  service: Service,
  request: Request,
  form: Form,
): Promise<Body> {
  request.signal?.throwIfAborted();
  const deadline = performance.now() + service.timeoutMs;
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), service.timeoutMs);
  const signal = request.signal ? AbortSignal.any([stop.signal, request.signal]) : stop.signal;
  try {
    for (let attempt = 0; ; attempt++) {
      const outcome = await send(await withFreshToken(service, signal), { ...request, signal }, form);
      if ('body' in outcome) return outcome.body as Body;
      if (outcome.retryAfterMs === undefined || attempt >= service.retries) throw outcome.error;
      const backoffMs = Math.min(firstBackoffMs * 2 ** attempt, longestBackoffMs) * (0.5 + Math.random() / 2);
      const waitMs = Math.max(outcome.retryAfterMs, backoffMs);
      if (performance.now() + waitMs >= deadline) throw outcome.error;
      await sleep(waitMs, undefined, { signal });
    }
  } catch (error) {
    request.signal?.throwIfAborted();
    if (!stop.signal.aborted) throw error;
    throw new RecognizerError('timeout', `${service.name}: no answer within ${service.timeoutMs} ms.`);
  } finally {
    clearTimeout(timer);
  }
}

/** The token takes the key's place, and so is kept out of errors as a key is. */
async function withFreshToken(service: Service, signal: AbortSignal): Promise<Service> {
  const { name, token } = service;
  if (!token) return service;
  let key: unknown;
  try {
    // The app's function may ignore the signal, and must not outlast the timeout for that.
    key = await abortable(Promise.resolve(token({ signal })), signal);
  } catch (cause) {
    throw new RecognizerError('unauthorized', `${name}: the token function failed.`, { cause });
  }
  if (typeof key !== 'string' || !/^[!-~]+$/.test(key.trim()))
    throw new RecognizerError('unauthorized', `${name}: the token function must give the token's text.`);
  return { ...service, key: key.trim(), keyHeader: undefined };
}

function credentials({ key, keyHeader }: Service): Record<string, string> {
  if (!key) return {};
  return keyHeader === undefined ? { Authorization: `Bearer ${key}` } : { [keyHeader]: key };
}

async function send(
  service: Service,
  { query, body, signal }: Request,
  form: Form,
): Promise<{ body: string | Readable } | Failure> {
  let response: AxiosResponse<string | Readable>;
  try {
    response = await axios.post(service.url.href, JSON.stringify(body), {
      headers: { 'Content-Type': 'application/json', ...credentials(service) },
      params: query,
      signal,
      responseType: form,
      maxContentLength: form === 'text' ? maxReplyBytes : maxStreamBytes,
      // A redirect would carry the key to another host.
      maxRedirects: 0,
      validateStatus: null,
    });
  } catch (error) {
    if (!axios.isAxiosError(error)) throw error;
    // An axios error holds the request's headers, so it must not become the cause.
    const code = error.code ?? '';
    if (error.message.startsWith('maxContentLength')) {
      return { error: serviceError(service, 'bad-reply', `the reply is over ${maxReplyBytes} bytes`) };
    }
    return {
      error: serviceError(service, 'failed', `no answer from ${service.url.origin}`, error.message || code),
      retryAfterMs: passingFaults.test(code) || error.response ? 0 : undefined,
    };
  }
  const { status, data } = response;
  if (status >= 200 && status < 300) return { body: data };
  // The status says enough if the body breaks off.
  const said = typeof data === 'string' ? data : await readText(data).catch(() => '');
  return {
    error: serviceError(
      service,
      codeOfStatus(status),
      `HTTP ${status}`,
      errorText.safeParse(json(said)).data,
      status,
    ),
    retryAfterMs: passingStatuses.has(status) ? waitAskedFor(response) : undefined,
  };
}

function waitAskedFor({ headers }: AxiosResponse): number {
  return Number(headers['retry-after-ms']) || retryAfterMs(headers['retry-after'], Date.now());
}

function json(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function parseReply<Reply>(service: Service, schema: z.ZodType<Reply>, text: string): Reply {
  const data = json(text);
  if (data === undefined) throw serviceError(service, 'bad-reply', 'the reply is not JSON');
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const problems = result.error.issues.map((issue) => `${z.core.toDotPath(issue.path)} ${issue.message}`);
  throw serviceError(service, 'bad-reply', 'unexpected reply', problems.join('; '));
}

/** `detail` is the service's own wording, which may quote the key back. */
export function serviceError(
  service: Service,
  code: RecognizerErrorCode,
  summary: string,
  detail = '',
  status?: number,
): RecognizerError {
  const { key, url } = service;
  const keysInUrl = [...url.searchParams].filter(([name]) => /key|token|code|sig/i.test(name));
  const said = [key ?? '', url.password, ...keysInUrl.map(([, value]) => value)]
    .filter(Boolean)
    .flatMap((secret) => [secret, encodeURIComponent(secret)])
    .reduce((text, secret) => text.replaceAll(secret, '[key]'), detail)
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 300);
  return new RecognizerError(code, `${service.name}: ${summary}${said ? `: ${said}` : '.'}`, { status });
}
