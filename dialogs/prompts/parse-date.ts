import { languagePicker, type Language } from '../language.js';
import type { AnswerContext } from './answers/answer.js';
import { judgeDateTime } from './answers/date-time.js';
import { judgeDate, type Lean } from './answers/date.js';

export interface ParseDateOptions {
  /** What "tomorrow" counts from: a message's `timestamp`, or a step's `now`. */
  now: Date;
  /** `en-US` by default. */
  locale?: string;
  /** UTC by default. */
  timeZone?: string;
  lean?: Lean;
  /** `ctx.language`, for the app's own words. The built-in ones for `locale` by default. */
  language?: Language;
}

const builtIn = languagePicker();

function contextOf(options: ParseDateOptions): AnswerContext & { lean?: Lean } {
  const { now, locale = 'en-US', timeZone = 'UTC', lean, language = builtIn(locale) } = options;
  return { now, locale, timeZone, lean, wording: language.prompts };
}

/** Reads text as `prompt.date` would: `YYYY-MM-DD`, or `undefined` where the prompt would ask again. */
export function parseDate(text: string, options: ParseDateOptions): string | undefined {
  const verdict = judgeDate(text, contextOf(options));
  return 'value' in verdict ? verdict.value : undefined;
}

/** Reads text as `prompt.dateTime` would, or gives `undefined` where the prompt would ask again. */
export function parseDateTime(text: string, options: ParseDateOptions): Date | undefined {
  const verdict = judgeDateTime(text, contextOf(options));
  return 'value' in verdict ? verdict.value : undefined;
}
