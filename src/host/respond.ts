import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import { RefusedError } from '../refused-error.js';
import { HttpError } from './http-error.js';
import { reasonOf } from '../reason.js';

const LINGER_MS = 2000;

const ERROR_HEADERS: Partial<Record<number, [name: string, value: string]>> = {
  401: ['www-authenticate', 'Bearer'],
  405: ['allow', 'POST'],
  429: ['retry-after', '1'],
  503: ['retry-after', '1'],
};

export function respond(response: ServerResponse, status: number, body?: unknown): void {
  const json = body === undefined ? undefined : JSON.stringify(body);
  response.statusCode = status;
  if (json !== undefined) response.setHeader('content-type', 'application/json; charset=utf-8');
  response.end(json);
}

/** A refusal is explained to the caller. Any other error is for the log alone. */
export function respondWithError(
  request: IncomingMessage,
  response: ServerResponse,
  error: unknown,
  logger: Logger,
): void {
  const refusal = error instanceof HttpError || error instanceof RefusedError ? error : undefined;
  const { status, message } = refusal ?? { status: 500, message: 'The request failed.' };
  if (refusal) {
    const cause = refusal.cause === undefined ? undefined : reasonOf(refusal.cause);
    logger.warn({ status, reason: message, cause }, 'request refused');
  } else {
    const stack = error instanceof Error ? error.stack : undefined;
    logger.error({ status, reason: reasonOf(error), stack }, 'request failed');
  }

  if (response.headersSent) {
    if (!response.writableEnded) response.destroy();
    return;
  }
  const header = ERROR_HEADERS[status];
  if (header) response.setHeader(...header);
  respond(response, status, { error: message });
  discardBody(request);
}

/** Hanging up on a caller who is still sending can lose the answer, so they get a moment to finish. */
function discardBody(request: IncomingMessage): void {
  if (request.complete) return;
  const { socket } = request.resume();
  setTimeout(() => {
    if (!request.complete) socket.destroy();
  }, LINGER_MS).unref();
}
