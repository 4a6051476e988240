import { DateTime } from 'luxon';
import { conventionsOf } from '../../prebuilt/conventions.js';
import type { ReadingContext } from '../context.js';
import type { CalendarDate } from './calendar-date.js';
import type { TimeParts } from './time-parts.js';

/** Why words about time do not come to one value. */
export type Fault =
  | { fault: 'several' | 'needDay' | 'noSuchDate' }
  | { fault: 'needTime' | 'needAmOrPm' | 'noSuchTime' | 'aroundMidnight' | 'skippedTime' }
  | { fault: 'wrongWeekday'; date: string }
  | { fault: 'repeatedTime'; first: string; second: string };

export type Resolved<Value> = { value: Value } | Fault;

/** Days are midnights in UTC, so that no zone disturbs counting them. */
interface Calendar {
  today: DateTime;
  /** The first day that an open date such as "Friday" may be; the search goes on from it in `direction`. */
  from: DateTime;
  direction: 1 | -1;
}

export const dayOf = ({ year, month, day }: DateTime): DateTime => DateTime.utc(year, month, day);

function fullYear(year: number, { today, direction }: Calendar): number {
  const latest = today.year + (direction === 1 ? 30 : 0);
  return year >= 100 ? year : latest - ((latest - year) % 100);
}

function findDate(
  { year, month, day }: CalendarDate,
  parts: TimeParts,
  calendar: Calendar,
): DateTime | undefined {
  const { today, from, direction } = calendar;
  const inMonth = (start: DateTime): DateTime => DateTime.utc(start.year, month ?? start.month, day);
  if (year !== undefined) return inMonth(DateTime.utc(fullYear(year, calendar)));
  if (parts.year !== undefined) return inMonth(today.plus({ years: parts.year }));
  if (parts.month !== undefined) return inMonth(today.plus({ months: parts.month }));

  // February 29 may be eight years away.
  for (let step = 0; step <= 8; step++) {
    const date = inMonth(from.plus({ [month === undefined ? 'months' : 'years']: step * direction }));
    if (date.isValid && (date.toMillis() - from.toMillis()) * direction >= 0) return date;
  }
  return undefined;
}

function findWeekday(
  weekday: number,
  week: number | undefined,
  { today, from, direction }: Calendar,
): DateTime {
  if (week !== undefined) return today.plus({ days: 7 * week + weekday - today.weekday });
  return from.plus({ days: direction * (((weekday - from.weekday) * direction + 7) % 7) });
}

/** The one day that all the parts agree on; `undefined` when they name none. */
export function resolveDay(
  parts: TimeParts,
  calendar: Calendar,
  context: ReadingContext,
): Resolved<DateTime> | undefined {
  const { date, weekday, week, daysAway, fromNow, fromDay } = parts;
  const { today } = calendar;
  const monthUnused = parts.month !== undefined && (!date || date.month !== undefined);
  const yearUnused = parts.year !== undefined && (date?.month === undefined || date.year !== undefined);
  if (monthUnused || yearUnused || parts.wholeMonth || parts.ahead || (week !== undefined && !weekday))
    return { fault: 'needDay' };

  const written = date && findDate(date, parts, calendar);
  if (date && !written?.isValid) return { fault: 'noSuchDate' };
  // "Friday in two weeks" is the Friday of that week.
  const weeksAway = weekday && fromNow?.months === 0 && fromNow.days % 7 === 0 ? fromNow.days / 7 : undefined;
  const [named, ...others] = [
    written,
    daysAway === undefined ? undefined : today.plus({ days: daysAway }),
    weekday && weeksAway ? findWeekday(weekday, weeksAway, calendar) : fromNow && today.plus(fromNow),
  ].filter((day) => day !== undefined);
  if (others.some((other) => other.toMillis() !== named?.toMillis())) return { fault: 'several' };

  if (named?.isValid && weekday && named.weekday !== weekday) {
    const { locale } = conventionsOf(context.locale);
    return { fault: 'wrongWeekday', date: named.toLocaleString(DateTime.DATE_HUGE, { locale }) };
  }
  const start = named ?? (weekday ? findWeekday(weekday, week, calendar) : undefined);
  if (!start) return fromDay && { fault: 'needDay' };
  const day = fromDay ? start.plus(fromDay) : start;
  return day.year >= 1000 && day.year <= 9999 ? { value: day } : { fault: 'noSuchDate' };
}
