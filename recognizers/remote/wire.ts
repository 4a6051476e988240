import { DateTime } from 'luxon';
import { z } from 'zod';
import { isRecord } from '../is-record.js';
import type { RecognizeOptions } from '../recognizer.js';

/** Rounding at the service can leave a score just outside the range. */
export const score = z.number().transform((value) => Math.min(1, Math.max(0, value)));

export const offset = z.int().nonnegative();

/** The user's wall clock; UTC when the zone is missing or unknown. */
export function userTime({ now = new Date(), timeZone = 'UTC' }: RecognizeOptions): DateTime {
  const time = DateTime.fromJSDate(now, { zone: timeZone.replace(/^[+-]/, 'UTC$&') });
  return time.isValid ? time : DateTime.fromJSDate(now, { zone: 'UTC' });
}

/** An object keyed by users' names, as a Map: `z.record` drops the name `__proto__`. */
export const named = <Value>(value: z.ZodType<Value>): z.ZodType<Map<string, Value>> =>
  z
    .custom<Record<string, unknown>>(isRecord, 'Invalid input: expected object')
    .transform((object) => new Map(Object.entries(object)))
    .pipe(z.map(z.string(), value));
