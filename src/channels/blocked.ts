/** Teams' reasons for a 403 that lasts until the person or the team takes the bot back. An admin's ban is not one. */
const FOR_GOOD =
  /MessageWritesBlocked|ConversationBlockedByUser|BotNotInConversationRoster|ForbiddenOperationException/;

/** The fields in which our client and botbuilder's keep what the channel said. */
interface Refusal {
  statusCode?: number;
  code?: unknown;
  message?: unknown;
  response?: { bodyAsText?: unknown };
}

/** Why the bot may no longer write to a conversation, if a failed send says so. */
export function blockIn(error: unknown, { isChange = false } = {}): string | undefined {
  const { statusCode, code, message, response } = Object(error) as Refusal;
  if (statusCode !== 403) return undefined;
  const reason = FOR_GOOD.exec([code, message, response?.bodyAsText].join())?.[0];
  // For a change to an old message, this general reason may be about that message alone.
  return isChange && reason === 'ForbiddenOperationException' ? undefined : reason;
}

/** What a channel answered, without its own text, which may quote what was sent. */
export function reasonGiven(error: unknown): string {
  const { statusCode } = Object(error) as Refusal;
  return statusCode === undefined
    ? 'The channel did not answer.'
    : `The channel answered ${[statusCode, blockIn(error) ?? []].flat().join(' ')}.`;
}
