import { z } from 'zod';
import { isRecord } from '../../recognizers/is-record.js';
import type { IncomingActivity } from './activity.js';

/** What only some messages have. The fields are those of `Message`. */
export const detailsSchema = z.object({
  verb: z.string().optional(),
  replyToId: z.string().optional(),
  tenantId: z.string().optional(),
  channelData: z.record(z.string(), z.unknown()).optional(),
});

const textAt = (holder: unknown, key: string): string | undefined =>
  isRecord(holder) && typeof holder[key] === 'string' && holder[key] !== '' ? holder[key] : undefined;

/** Web Chat's own id for a message, which stays the same when it sends that again. */
export const clientIdOf = ({ channelData }: IncomingActivity): string | undefined =>
  textAt(channelData, 'clientActivityID');

export function detailsOf(
  { replyToId, entities, conversation, channelData }: IncomingActivity,
  verb?: string,
): z.infer<typeof detailsSchema> {
  const quote = entities?.find(({ type }) => type === 'quotedReply')?.quotedReply;
  const data = isRecord(channelData) ? channelData : undefined;
  return {
    verb,
    replyToId: textAt(quote, 'messageId') ?? replyToId ?? undefined,
    tenantId: conversation.tenantId ?? textAt(data?.tenant, 'id'),
    // Slack sends the bot's own token along with every message.
    channelData: data && { ...data, ApiToken: undefined },
  };
}

export const teamOf = ({ channelId, channelData }: IncomingActivity): string | undefined =>
  channelId === 'msteams' && isRecord(channelData) ? textAt(channelData.team, 'id') : undefined;
