import { retryAfterMs } from '../../../recognizers/remote/waiting.js';
import type { Retry } from '../stored/retry.js';

const FIRST_DELAY_MS = 250;
const MAX_DELAY_MS = 30_000;
const MAX_WAIT_MS = 3600_000;
const MAX_DOUBTFUL_ATTEMPTS = 8;
// ENOTOKEN is our adapter's: the bot could not log in.
const NOT_CONNECTED = ['ENOTOKEN', 'ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'ENETUNREACH', 'EHOSTUNREACH'];

interface SendError {
  statusCode?: number;
  code?: string;
  response?: { headers?: { get?: (name: string) => string | undefined; 'retry-after'?: string } };
}

/** The next try, a little later each time. */
export function backOff(earlier: Retry | undefined, now: number): Retry {
  const { since = now, attempts = 0, doubtful = 0 } = earlier ?? {};
  const delayMs = Math.min(FIRST_DELAY_MS * 2 ** attempts, MAX_DELAY_MS) * (0.75 + Math.random() / 2);
  return { at: Math.ceil(now + delayMs), since, attempts: attempts + 1, doubtful };
}

/**
 * When to try a failed send again, if at all. One that surely did not arrive is tried for an hour.
 * After a 5xx or a time-out it may have: a lost question strands the user and a doubled one does not,
 * so it is tried again too, but only a few times.
 */
export function nextRetry(error: unknown, earlier: Retry | undefined, now: number): Retry | undefined {
  const failure = Object(error) as SendError;
  const { statusCode = 0, code = '' } = failure;
  const notArrived = [412, 429, 503].includes(statusCode) || NOT_CONNECTED.includes(code);
  if (!notArrived && statusCode !== 408 && statusCode >= 300 && statusCode < 500) return undefined;

  const headers = failure.response?.headers;
  const header = headers?.get?.('retry-after') ?? headers?.['retry-after'];
  const retry = backOff(earlier, now);
  retry.at = Math.max(retry.at, Math.ceil(now + retryAfterMs(header, now)));
  if (!notArrived) retry.doubtful++;
  return retry.doubtful < MAX_DOUBTFUL_ATTEMPTS && retry.at - retry.since <= MAX_WAIT_MS ? retry : undefined;
}
