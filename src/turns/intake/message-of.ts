import { withoutNulls, type IncomingActivity } from '../../channels/activity.js';
import { unstamp } from '../../channels/cards.js';
import { cleanText } from '../../channels/clean-text.js';
import { detailsOf } from '../../channels/message-details.js';
import type { MessageEvent } from '../stored/event.js';

/** What a person said, or what their click submitted. */
export function messageOf(
  activity: IncomingActivity,
  { data, verb }: { data?: unknown; verb?: string },
  now: number,
): Omit<MessageEvent, 'at' | 'from'> {
  const { question, text, value } = unstamp(data);
  const clean = cleanText(activity);
  const sentAt = new Date(activity.timestamp ?? now).getTime();
  const attachments = (activity.attachments ?? [])
    // Teams sends formatted text a second time, as HTML.
    .filter(({ contentType, contentUrl }) => contentType !== 'text/html' || contentUrl)
    .map((file) => ({ ...withoutNulls(file), contentType: file.contentType ?? 'application/octet-stream' }));
  return {
    kind: 'message',
    sentAt: Number.isNaN(sentAt) ? now : sentAt,
    text: text ?? clean.text,
    mentions: clean.mentions,
    attachments,
    value,
    question,
    cardId: value === undefined ? undefined : (activity.replyToId ?? undefined),
    details: withoutNulls(detailsOf(activity, verb)),
  };
}
