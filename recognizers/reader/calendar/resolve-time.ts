import { DateTime, type Zone } from 'luxon';
import { zoneOf } from '../../prebuilt/conventions.js';
import type { ReadingContext } from '../context.js';
import { hourOf, type Clock } from './clock.js';
import { dayOf, resolveDay, type Resolved } from './resolve-day.js';
import type { TimeParts } from './time-parts.js';

export const localNow = ({ now, timeZone }: Pick<ReadingContext, 'now' | 'timeZone'>): DateTime =>
  DateTime.fromJSDate(now, { zone: zoneOf(timeZone) });

const directionOf = ({ lean }: ReadingContext): 1 | -1 => (lean === 'past' ? -1 : 1);

/** The moment meant by "now" or "in two hours", which count elapsed time and not the clock on the wall. */
function elapsed(parts: TimeParts, now: DateTime): DateTime | undefined {
  const moment = parts.fromNow?.minutes ? now.plus(parts.fromNow) : parts.now && now;
  return moment && moment.year >= 1000 && moment.year <= 9999 ? moment : undefined;
}

/** Why the parts cannot be a time, whichever day is meant. */
function faultIn(parts: TimeParts): 'noSuchTime' | 'several' | undefined {
  const { clock, dayPart, fromNow } = parts;
  if (fromNow?.minutes && Object.keys(parts).length > 1) return 'several';
  if (!clock) return undefined;
  const late = clock.hour * 60 + clock.minute > 24 * 60;
  return late || clock.minute > 59 || clock.second >= 60 || hourOf(clock, dayPart) === 'none'
    ? 'noSuchTime'
    : undefined;
}

/** "The end of the month" as the date that it is, so that it resolves like any other. */
function withLastDay(parts: TimeParts, context: ReadingContext): TimeParts {
  const last = parts.lastDay && resolvePeriod(parts, context)?.to;
  if (!last) return parts;
  const { year, month, day } = DateTime.fromISO(last, { zone: 'UTC' });
  return { ...parts, date: { year, month, day }, month: undefined, wholeMonth: undefined, year: undefined };
}

/** `YYYY-MM-DD` in the person's zone. */
export function resolveDate(parts: TimeParts, context: ReadingContext): Resolved<string> {
  const fault = faultIn(parts);
  if (fault) return { fault };
  const now = localNow(context);
  const today = dayOf(now);
  // "May 2" after May 9 is a slip to point out, and not next year's.
  const after = parts.date?.month === undefined ? context.after : undefined;
  const from = after === undefined ? today : DateTime.fromISO(after, { zone: 'UTC' });
  const moment = elapsed(parts, now);
  const day = moment
    ? { value: moment }
    : resolveDay(withLastDay(parts, context), { today, from, direction: directionOf(context) }, context);
  if (!day) return { fault: 'needDay' };
  return 'fault' in day ? day : { value: day.value.toISODate() ?? '' };
}

/** The wall clock's reading on a day, as if it were UTC. */
const wallTime = (day: DateTime, hour: number, { minute, second, shift }: Clock): DateTime =>
  day.plus({ hours: hour, minutes: minute + shift, seconds: second });

/** `HH:MM` on the person's clock. */
export function resolveClock(parts: TimeParts, context: ReadingContext): Resolved<string> {
  const fault = faultIn(parts);
  if (fault) return { fault };
  const { clock, dayPart } = parts;
  const now = localNow(context);
  const format = (time: DateTime): Resolved<string> => ({ value: time.toISOTime()?.slice(0, 5) ?? '' });
  const moment = elapsed(parts, now);
  if (moment) return format(moment);
  if (!clock) return { fault: 'needTime' };

  // Whoever writes "11:30" or "12:15" and means the night says so.
  const daytime = clock.digital && clock.hour >= 10 && !dayPart;
  const hour = daytime ? clock.hour : hourOf(clock, dayPart);
  if (typeof hour !== 'number') return { fault: 'needAmOrPm' };
  const wall = wallTime(dayOf(now), hour, clock);
  return format(
    parts.zone ? wall.setZone(zoneOf(parts.zone), { keepLocalTime: true }).setZone(now.zone) : wall,
  );
}

/** The clocks skip some readings and show others twice. */
function inZone(wall: DateTime, zone: Zone): Resolved<Date> {
  const local = wall.setZone(zone, { keepLocalTime: true });
  if (local.hour !== wall.hour || local.minute !== wall.minute || local.day !== wall.day)
    return { fault: 'skippedTime' };
  const [first, second] = local
    .getPossibleOffsets()
    .sort((a, b) => a.toMillis() - b.toMillis())
    .map((one) => one.toFormat("yyyy-MM-dd HH:mm 'UTC'ZZ", { locale: 'en-US' }));
  return first && second ? { fault: 'repeatedTime', first, second } : { value: local.toJSDate() };
}

/**
 * A time with no day is the next one, or leaning to the past the latest. `settled` is what a later answer may build
 * on. Its day is fixed, so that "tomorrow" stays the same day if the time is given after midnight.
 */
export function resolveInstant(
  parts: TimeParts,
  context: ReadingContext,
): Resolved<Date> & { settled?: TimeParts } {
  const fault = faultIn(parts);
  const { clock, dayPart } = parts;
  const direction = directionOf(context);
  const zone = zoneOf(parts.zone ?? context.timeZone);
  const now = DateTime.fromJSDate(context.now, { zone });
  const moment = fault ? undefined : elapsed(parts, now);
  if (moment) return { value: moment.toJSDate() };

  const today = dayOf(now);
  const hour = clock && hourOf(clock, dayPart);
  const known = clock && typeof hour === 'number';
  // "Friday at 9" on a Friday evening is next week's.
  const nowOnWall = now.startOf('minute').setZone('UTC', { keepLocalTime: true }).toMillis();
  const passed = known && (wallTime(today, hour % 24, clock).toMillis() - nowOnWall) * direction < 0;
  const from = passed ? today.plus({ days: direction }) : today;
  const day = resolveDay(withLastDay(parts, context), { today, from, direction }, context);
  if (day && 'fault' in day) return day;

  const settled = day ? { date: { year: day.value.year, month: day.value.month, day: day.value.day } } : {};
  if (fault) return fault === 'several' ? { fault } : { fault, settled };
  if (!known)
    return {
      fault: clock ? 'needAmOrPm' : 'needTime',
      settled: { ...settled, clock, dayPart, zone: parts.zone },
    };
  // "Midnight tonight" is plain, but "midnight on Friday" is either end of the day.
  const tonight = day?.value.equals(today) && now.hour >= 5;
  if (day && hour >= 24 && !tonight) return { fault: 'aroundMidnight', settled };
  return {
    ...inZone(day ? wallTime(day.value, hour, clock) : wallTime(from, hour % 24, clock), zone),
    settled,
  };
}

/** The first and last day of "this week", "June" or "the next three days". Weeks start on Monday. */
export function resolvePeriod(
  parts: TimeParts,
  context: ReadingContext,
): { from: string; to: string } | undefined {
  if (parts.date ?? parts.weekday ?? parts.daysAway !== undefined) return undefined;
  const today = dayOf(localNow(context));
  if (parts.ahead) return { from: today.toISODate() ?? '', to: today.plus(parts.ahead).toISODate() ?? '' };
  const direction = directionOf(context);
  const named = parts.wholeMonth && direction * (((parts.wholeMonth - today.month) * direction + 12) % 12);
  const shifts = [
    ['week', parts.week],
    ['month', parts.month ?? named],
    ['year', parts.year],
  ] as const;
  const [unit, shift] = shifts.find(([, count]) => count !== undefined) ?? [];
  if (!unit) return undefined;
  const day = today.plus({ [unit]: shift });
  const from = parts.weekend ? day.startOf(unit).plus({ days: 5 }) : day.startOf(unit);
  return { from: from.toISODate() ?? '', to: day.endOf(unit).toISODate() ?? '' };
}
