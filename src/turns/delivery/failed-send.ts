import { randomUUID } from 'node:crypto';
import { blockIn } from '../../channels/blocked.js';
import type { LockedConversation } from '../lease/locked-conversation.js';
import { loggable } from '../log.js';
import type { Runtime } from '../runtime.js';
import { withLetters } from '../stored/letter.js';
import type { Outbox, Send } from '../stored/outbox.js';
import { afterFailure, targetOf } from './record-send.js';
import { nextRetry } from './send-retry.js';
import { afterRefusal } from './stream-item.js';

/** Logs a failed send, and gives the change to the outbox that follows from it. */
export function failedSend(
  { logger, now }: Runtime,
  { key, state }: LockedConversation,
  item: Send,
  error: unknown,
): (outbox: Outbox) => Outbox {
  const { statusCode } = Object(error) as { statusCode?: unknown };
  const target = targetOf(state.outbox, item);
  const reason = blockIn(error, { isChange: target !== undefined });
  const log = (level: 'warn' | 'error', message: string): void =>
    logger[level]({ conversation: key, statusCode, reason, error: loggable(error) }, message);

  if (reason !== undefined) {
    log('warn', 'The bot is blocked or removed, so its replies here are dropped.');
    // To the conversation itself, whose next turn then does what an uninstall does.
    const event = {
      kind: 'activity',
      at: now(),
      from: { id: item.user },
      install: 'remove',
      reason,
    } as const;
    const letters = state.content.unreachable === undefined ? [{ id: randomUUID(), to: key, event }] : [];
    return (outbox) => withLetters({ ...outbox, items: [] }, letters);
  }
  const retry = nextRetry(error, item.retry, now());
  if (!retry && item.is === 'post' && item.stream) return (outbox) => afterRefusal(outbox, item, error);
  if (retry) log('warn', 'A reply was not delivered, and will be tried again.');
  else if (item.is === 'put' && target) log('warn', 'A message could not be edited, and is sent anew.');
  else log('error', 'A reply could not be delivered, and is dropped.');
  return (outbox) => afterFailure(outbox, item, retry);
}
