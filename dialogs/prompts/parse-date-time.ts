import { languagePicker } from '../language.js';
import { judgeDateTime } from './answers/date-time.js';
import type { ParseDateOptions } from './parse-date.js';

const builtIn = languagePicker();

/** Reads text as `prompt.dateTime` would; `undefined` where the prompt would ask again. */
export function parseDateTime(text: string, options: ParseDateOptions): Date | undefined {
  const { now, locale = 'en-US', timeZone = 'UTC', lean, language = builtIn(locale) } = options;
  const verdict = judgeDateTime(text, { now, locale, timeZone, lean, wording: language.prompts });
  return 'value' in verdict ? verdict.value : undefined;
}
