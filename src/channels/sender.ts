import { LRUCache } from 'lru-cache';
import type { IncomingActivity } from './activity.js';

/** Who sent an activity, with as much of their locale and zone as it tells. */
interface Sender {
  id: string;
  name?: string;
  entraId?: string;
  locale?: string;
  timeZone?: string;
}

/** Asking `Intl` costs more than the rest of a turn, so its verdicts are kept. */
function checker(canonical: (value: string) => string | undefined): (value: unknown) => string | undefined {
  const verdicts = new LRUCache<string, { valid?: string }>({
    max: 1000,
    memoMethod: (value) => {
      try {
        return { valid: canonical(value) };
      } catch (error) {
        if (error instanceof RangeError) return {};
        throw error;
      }
    },
  });
  return (value) =>
    typeof value === 'string' && value.length < 100 ? verdicts.memo(value).valid : undefined;
}

const validLocale = checker((tag) => Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0]);
const validZone = checker(
  (timeZone) => new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone,
);

export function senderOf(activity: IncomingActivity): Sender {
  const client = activity.entities?.find(({ type }) => type === 'clientInfo');
  // botbuilder turns `localTimestamp` into a Date, and keeps the text with its offset beside it.
  const local = activity.rawLocalTimestamp ?? activity.localTimestamp;
  const offset =
    typeof local === 'string' ? /T.*([+-](?:0\d|1[0-4]):[0-5]\d)$/.exec(local.slice(0, 50))?.[1] : undefined;
  return {
    id: activity.from?.id ?? '',
    name: activity.from?.name ?? undefined,
    entraId: activity.from?.aadObjectId ?? undefined,
    locale: validLocale(activity.locale) ?? validLocale(client?.locale),
    timeZone: validZone(activity.localTimezone) ?? validZone(client?.timezone) ?? offset,
  };
}

/** Teams marks a channel only by its type. */
export const isGroup = (conversation?: {
  isGroup?: boolean | null;
  conversationType?: string | null;
}): boolean =>
  conversation?.isGroup === true || ['groupChat', 'channel'].includes(conversation?.conversationType ?? '');
