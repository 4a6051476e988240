import type { Logger } from 'pino';

const MAX_CAUSES = 4;

/** An error for the log, without the requests and tokens that libraries attach to theirs. */
export function loggable(error: unknown, depth = 0): object {
  if (!(error instanceof Error))
    return { message: typeof error === 'string' ? error : `A thrown ${typeof error}` };
  const { name, message, stack, cause } = error;
  return {
    name,
    message,
    stack,
    cause: cause === undefined || depth >= MAX_CAUSES ? undefined : loggable(cause, depth + 1),
  };
}

export function logFailure(
  logger: Logger,
  conversation: string | undefined,
  error: unknown,
  doing: string,
): void {
  logger.error({ conversation, error: loggable(error) }, `Failed while ${doing}.`);
}
