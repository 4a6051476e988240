import type { Activity, InvokeResponse } from 'botbuilder';
import type { Logger } from 'pino';
import { TimeoutError } from '../dialogs/errors.js';
import { logFailure } from './turns/log.js';

/** Answers an invoke with the body that it returns. `signal` is aborted when its time is up. */
export type InvokeHandler = (activity: Activity, context: { signal: AbortSignal }) => unknown;

export function warnOfLateInvoke(logger: Logger, { name, conversation }: Activity, limitMs: number): void {
  logger.warn(
    { invoke: name, conversation: conversation.id, limitMs },
    'An invoke was answered without the result of its handler, which missed its time.',
  );
}

/** Runs a handler at once, with no turn and no store. */
export async function answerInvoke(
  handler: InvokeHandler,
  activity: Activity,
  { logger, limitMs }: { logger: Logger; limitMs: number },
): Promise<InvokeResponse> {
  const limit = new AbortController();
  const { signal } = limit;
  const timer = setTimeout(() => limit.abort(new TimeoutError(`An invoke has ${limitMs} ms.`)), limitMs);
  try {
    const body = await new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason as Error));
      Promise.resolve(handler(activity, { signal })).then(resolve, reject);
    });
    return { status: 200, body };
  } catch (error) {
    if (signal.aborted) warnOfLateInvoke(logger, activity, limitMs);
    else logFailure(logger, activity.conversation.id, error, `answering the invoke ${activity.name}`);
    return { status: signal.aborted ? 504 : 500 };
  } finally {
    clearTimeout(timer);
  }
}
