import { randomUUID } from 'node:crypto';
import type { IncomingActivity } from '../../channels/activity.js';
import { clientIdOf } from '../../channels/message-details.js';
import { digest } from '../stored/keys.js';

/** The same for every delivery of an activity. The id is not enough: edits and deletes reuse the message's. */
export function entryIdOf(activity: IncomingActivity): string {
  const { type, from, text, value, timestamp } = activity;
  // Direct Line gives a new id to what a client sends again.
  const id = clientIdOf(activity) ?? activity.id;
  if (!id) return randomUUID();
  return digest([
    type,
    id,
    from?.id,
    text,
    value,
    type === 'messageUpdate' || type === 'messageReaction' ? timestamp : null,
  ]);
}
