import { senderOf } from '../channels/sender.js';
import type { Seat } from './activities.js';

export interface Setting {
  /** The channel's id: `emulator` by default, or `msteams`, or any other. */
  channel?: string;
  /** A group chat, not a personal one. */
  group?: boolean;
  /** What the channel says of the person. Without them, the bot's defaults apply. */
  locale?: string;
  timeZone?: string;
}

/** The bot passes over a locale or zone that it cannot read; in a test that would hide a typo. */
export function seatOf(name: string, setting: Setting & { conversation?: string }): Seat {
  const { channel = 'emulator', conversation = 'test', group = false, locale, timeZone } = setting;
  if (channel.toLowerCase() === 'teams') throw new RangeError('The channel id of Teams is "msteams".');
  const understood = senderOf({
    type: 'message',
    channelId: channel,
    conversation: { id: conversation },
    locale,
    localTimezone: timeZone,
    localTimestamp: `T${timeZone ?? ''}`,
  });
  if (locale !== undefined && !understood.locale)
    throw new RangeError(`The locale ${JSON.stringify(locale)} is not a language tag such as en-GB.`);
  if (timeZone !== undefined && !understood.timeZone)
    throw new RangeError(`The time zone ${JSON.stringify(timeZone)} is not a name such as Europe/Berlin.`);
  return { name, channel, conversation, group, locale, timeZone };
}

/** A time as given in an option or a script. Without an offset it would differ from machine to machine. */
export function timeOf(time: Date | string): number {
  const isExact = typeof time !== 'string' || /^\d{4}-\d\d-\d\d[T ].+(Z|[+-]\d\d:?\d\d)$/i.test(time);
  const ms = new Date(time).getTime();
  if (isExact && !Number.isNaN(ms)) return ms;
  throw new RangeError(`${JSON.stringify(time)} is not a time with its offset, such as 2026-05-04T09:00Z.`);
}
