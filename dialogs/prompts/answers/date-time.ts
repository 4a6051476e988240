import { DateTime, type Zone } from 'luxon';
import { zoneOf } from '../../../recognizers/prebuilt/conventions.js';
import { judge, type AnswerContext, type Verdict } from './answer.js';
import { hourOf, type Clock } from './clock.js';
import { elapsed, readParts, withIsoTime, type DateContext } from './date.js';
import { dayOf, resolveDay } from './resolve-day.js';
import type { TimeParts } from './time-parts.js';

export interface DateTimeContext extends DateContext {
  /** The `partial` of the previous answer's problem: after "Tuesday at 4", "pm" is a whole answer. */
  partial?: string;
}

const dayKeys = ['date', 'weekday', 'daysAway', 'fromNow', 'week', 'month', 'year', 'wholeMonth'] as const;

/** What earlier answers gave. With `dayUnclear`, they spoke of a day that could not be read. */
type Earlier = TimeParts & { dayUnclear?: true };

const namesDay = (parts: TimeParts): boolean => dayKeys.some((key) => key in parts);

/** An answer that names no day completes the earlier ones. */
function completed(parts: TimeParts, earlier: Earlier): Earlier {
  if (namesDay(parts) || (parts.now && !parts.clock)) return parts;
  return { ...earlier, ...(parts.clock?.certain && { dayPart: undefined }), ...parts };
}

/** The wall clock's reading on a day, as if it were UTC. */
const wallTime = (day: DateTime, hour: number, { minute, second, shift }: Clock): DateTime =>
  day.plus({ hours: hour, minutes: minute + shift, seconds: second });

/** The clocks skip some readings and show others twice. */
function inZone(wall: DateTime, zone: Zone, { wording }: AnswerContext): Verdict<Date> {
  const local = wall.setZone(zone, { keepLocalTime: true });
  if (local.hour !== wall.hour || local.minute !== wall.minute || local.day !== wall.day) {
    return { problem: wording.skippedTime };
  }
  const [first, second] = local
    .getPossibleOffsets()
    .sort((a, b) => a.toMillis() - b.toMillis())
    .map((one) => one.toFormat("yyyy-MM-dd HH:mm 'UTC'ZZ", { locale: 'en-US' }));
  return first && second ? { problem: wording.repeatedTime(first, second) } : { value: local.toJSDate() };
}

function resolve(parts: Earlier, direction: 1 | -1, context: AnswerContext): Verdict<Date> {
  const { wording } = context;
  const { clock, dayPart } = parts;
  const zone = zoneOf(parts.zone ?? context.timeZone);
  const now = DateTime.fromJSDate(context.now, { zone });
  const moment = elapsed(parts, now);
  if (moment) return { value: moment.toJSDate() };

  const today = dayOf(now);
  const hour = clock && hourOf(clock, dayPart);
  const known = clock && typeof hour === 'number';
  // "Friday at 9" on a Friday evening is next week's.
  const nowOnWall = now.startOf('minute').setZone('UTC', { keepLocalTime: true }).toMillis();
  const passed = known && (wallTime(today, hour % 24, clock).toMillis() - nowOnWall) * direction < 0;
  const from = passed ? today.plus({ days: direction }) : today;
  const day = resolveDay(parts, { today, from, direction }, context);
  if (day && 'problem' in day) return day;
  if (!day && parts.dayUnclear) return { problem: wording.needDateTime };

  // The day is fixed now, so that "tomorrow" stays the same day if the time comes after midnight.
  const date = day && { year: day.value.year, month: day.value.month, day: day.value.day };
  const partial = JSON.stringify({ date });
  if (hour === 'none') return { problem: wording.noSuchTime, partial };
  if (!known) {
    const problem = clock ? wording.needAmOrPm : wording.needTime;
    return { problem, partial: JSON.stringify({ date, clock, dayPart, zone: parts.zone }) };
  }
  // "Midnight tonight" is plain, but "midnight on Friday" is either end of the day.
  const tonight = day?.value.equals(today) && now.hour >= 5;
  if (day && hour >= 24 && !tonight) return { problem: wording.aroundMidnight, partial };
  const wall = day ? wallTime(day.value, hour, clock) : wallTime(from, hour % 24, clock);
  return { ...inZone(wall, zone, context), partial };
}

/** A time with no day is the next one, or with `lean: 'past'` the latest. */
export function judgeDateTime(text: string, timeContext: DateTimeContext): Verdict<Date> {
  const { lean, partial, wording } = timeContext;
  const earlier = JSON.parse(partial ?? '{}') as Earlier;
  // Once the day is known, a bare number can only be the hour.
  const whole =
    earlier.date && /^\s*\d\d?\s*$/.test(text) ? `${wording.at[0] ?? ''} ${text}` : withIsoTime(text);

  const verdict = judge(whole, timeContext, wording.needDateTime, (tokens, context) => {
    const parts = readParts(tokens, context, context.wording.needDateTime);
    if (!parts) return undefined;
    const read =
      'problem' in parts
        ? parts
        : resolve(completed(parts.value, earlier), lean === 'past' ? -1 : 1, context);
    // Otherwise "3pm", said after "Friday or Saturday", would be taken for today.
    return { partial: JSON.stringify({ dayUnclear: true }), ...read };
  });
  return { partial, ...verdict };
}
