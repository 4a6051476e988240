import { DateTime } from 'luxon';
import { zoneOf } from '../../../recognizers/prebuilt/conventions.js';
import { judge, objection, split, valuesOf, type AnswerContext, type Verdict } from './answer.js';
import { hourOf } from './clock.js';
import { dayOf, resolveDay } from './resolve-day.js';
import { merge, timeParts, type TimeParts } from './time-parts.js';
import type { Tokens } from './tokens.js';

/** Which way an open date such as "Friday" or "May 9" points. Today counts as both. */
export type Lean = 'future' | 'past';

export interface DateContext extends AnswerContext {
  lean?: Lean;
}

/** Marks a time after an ISO date as being on the 24-hour clock, and sets its offset apart. */
export const withIsoTime = (text: string): string =>
  text
    .replace(/(?<=\d{4}-\d\d-\d\d) (?=\d\d:\d\d(?::\d\d)?\s*$)/, 'T')
    .replace(/(?<=\dT\d\d:\d\d(?::[\d.]{2,12})?)(?=[+-]\d\d)/i, ' UTC');

export function readParts(
  tokens: Tokens,
  context: AnswerContext,
  need: string,
): Verdict<TimeParts> | undefined {
  const { wording } = context;
  const pieces = split(tokens, timeParts(context), context, wording.dateFillers);
  const all = valuesOf(pieces);
  if (all.length === 0) return undefined;
  const parts = merge(all);
  // "Today to Friday" is a range even on a Friday, and "now to Friday" always.
  const range = pieces.some(({ role, start }, index) => {
    const [before, after] = [pieces[index - 1], pieces[index + 1]];
    const joins =
      role === 'filler' && [...wording.through, ...wording.and].includes(tokens[start]?.text ?? '');
    const isDay = (piece: typeof before): boolean =>
      piece?.role === 'value' && ['now', 'daysAway', 'weekday'].some((key) => key in piece.value);
    return joins && isDay(before) && isDay(after);
  });
  if (!parts || range) return { problem: wording.several };
  const refused = objection(pieces, wording, need);
  if (refused) return refused;

  const { clock, dayPart, fromNow } = parts;
  const late = clock && clock.hour * 60 + clock.minute > 24 * 60;
  if (clock && (late || clock.minute > 59 || clock.second >= 60 || hourOf(clock, dayPart) === 'none')) {
    return { problem: wording.noSuchTime };
  }
  if (fromNow?.minutes && all.some((other) => !other.fromNow && !other.now))
    return { problem: wording.several };
  return { value: parts };
}

/**
 * The moment meant by "now" or "in two hours", which count elapsed time and not the clock on the wall.
 * @internal Users do not have the types of luxon.
 */
export function elapsed(parts: TimeParts, now: DateTime): DateTime | undefined {
  const moment = parts.fromNow?.minutes
    ? now.plus(parts.fromNow)
    : parts.now && Object.keys(parts).length === 1 && now;
  return moment && moment.year >= 1000 && moment.year <= 9999 ? moment : undefined;
}

/** Gives `YYYY-MM-DD` in the user's zone. A time of day may come with the answer, and is left out. */
export function judgeDate(text: string, dateContext: DateContext): Verdict<string> {
  const direction = dateContext.lean === 'past' ? -1 : 1;

  return judge(withIsoTime(text), dateContext, dateContext.wording.needDate, (tokens, context) => {
    const parts = readParts(tokens, context, context.wording.needDate);
    if (!parts || 'problem' in parts) return parts;
    const now = DateTime.fromJSDate(context.now, { zone: zoneOf(context.timeZone) });
    const today = dayOf(now);
    const moment = elapsed(parts.value, now);
    const day = moment
      ? { value: moment }
      : resolveDay(parts.value, { today, from: today, direction }, context);
    if (!day) return { problem: context.wording.needDay };
    return 'problem' in day ? day : { value: day.value.toISODate() ?? '' };
  });
}
