import { languagePicker, type Language } from '../language.js';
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

/** Reads text as `prompt.date` would: `YYYY-MM-DD`, or `undefined` where the prompt would ask again. */
export function parseDate(text: string, options: ParseDateOptions): string | undefined {
  const { now, locale = 'en-US', timeZone = 'UTC', lean, language = builtIn(locale) } = options;
  const verdict = judgeDate(text, { now, locale, timeZone, lean, wording: language.prompts });
  return 'value' in verdict ? verdict.value : undefined;
}
