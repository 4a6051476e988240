// The wire format of streams. A stream is a run of `typing` activities that each hold all the text so far, and then a
// message. Teams reads the stream's fields from an entity, and Web Chat from `channelData`.

import type { ReplyActivity } from '../../dialogs/message.js';
import type { Pace } from './teams-pace.js';

export interface StreamRules {
  /** The least time from the answer to one request until the next. */
  everyMs: number;
  /** The age at which the stream is closed. Its message then grows by edits. */
  closeAfterMs: number;
}

// Teams takes one request a second, for two minutes.
const TEAMS: StreamRules = { everyMs: 1050, closeAfterMs: 110_000 };
const CHAT_PAGE: StreamRules = { everyMs: 100, closeAfterMs: Infinity };
/** Of the 1,800 that Teams allows a conversation. The rest is kept for replies. */
const PREVIEWS_UP_TO_PER_HOUR = 1500;

/** None where a reply cannot be streamed. Teams streams only the answer to a message, in a personal chat. */
export function streamRules(
  channel: string,
  { inGroup, answersMessage }: { inGroup: boolean; answersMessage: boolean },
): StreamRules | undefined {
  if (channel === 'emulator') return CHAT_PAGE;
  return channel === 'msteams' && answersMessage && !inGroup ? TEAMS : undefined;
}

export const hasSendsToSpare = (pace: Pace | undefined, now: number): boolean =>
  (pace?.minutes ?? []).reduce(
    (sum, [minute, count]) => sum + ((minute + 61) * 60_000 > now ? count : 0),
    0,
  ) < PREVIEWS_UP_TO_PER_HOUR;

function inStream(activity: ReplyActivity, info: object): ReplyActivity {
  const entities: unknown[] = Array.isArray(activity.entities) ? activity.entities : [];
  return {
    ...activity,
    entities: [...entities, { type: 'streaminfo', ...info }],
    channelData: { ...(activity.channelData as object | undefined), ...info },
  };
}

/** The first has no `streamId`: the channel's answer to it is that id. */
export const chunkOf = (text: string, streamSequence: number, streamId: string | undefined): ReplyActivity =>
  inStream({ type: 'typing', text }, { streamType: 'streaming', streamSequence, streamId });

export const finalOf = (activity: ReplyActivity, streamId: string): ReplyActivity =>
  inStream(activity, { streamType: 'final', streamId });

/** Teams gives one status and code for every end of a stream, so only its words tell them apart. */
export function endOfStream(error: unknown): 'stopped' | 'expired' | undefined {
  const { statusCode, message } = Object(error) as { statusCode?: unknown; message?: unknown };
  if (statusCode !== 403) return undefined;
  if (/cancel/i.test(String(message))) return 'stopped';
  return /exceeded streaming time/i.test(String(message)) ? 'expired' : undefined;
}
