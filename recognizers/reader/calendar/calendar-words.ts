import { LRUCache } from 'lru-cache';
import { conventionsOf } from '../../prebuilt/conventions.js';
import type { ReadingContext } from '../context.js';
import { longest, phrase, type Found } from '../text/phrases.js';
import { isPossessive, tokenOf, type Tokens } from '../text/tokens.js';
import { isTypoOf } from '../text/typo.js';

type Kind = 'months' | 'weekdays' | 'days';

const fromIntl = new LRUCache<string, Record<Kind, Record<string, number>>>({
  max: 100,
  memoMethod: (locale) => {
    const names = (
      count: number,
      part: 'month' | 'weekday',
      options: Intl.DateTimeFormatOptions = {},
    ): Record<string, number> => {
      const format = new Intl.DateTimeFormat(locale, {
        [part]: 'long',
        ...options,
        timeZone: 'UTC',
        calendar: 'gregory',
      });
      return Object.fromEntries(
        Array.from({ length: count }, (_, index) => {
          // 2024 began on a Monday.
          const day = part === 'month' ? Date.UTC(2024, index) : Date.UTC(2024, 0, index + 1);
          return [
            format.formatToParts(day).find(({ type }) => type === part)?.value ?? '',
            index + 1,
          ] as const;
        }).filter(([name]) => /\p{L}/u.test(name)),
      );
    };
    const relative = new Intl.RelativeTimeFormat(locale, { numeric: 'auto' });
    const days = [-2, -1, 0, 1, 2].map((offset) => [relative.format(offset, 'day'), offset] as const);
    // Hindi has one word for yesterday and tomorrow.
    const distinct = days.filter(([word]) => days.filter(([other]) => other === word).length === 1);
    return {
      // Many languages decline a month's name after a day.
      months: { ...names(12, 'month'), ...names(12, 'month', { day: 'numeric' }) },
      weekdays: names(7, 'weekday'),
      days: Object.fromEntries(distinct),
    };
  },
});

/** "Thrusday". Shorter names have too many neighbours, and "Tuesdays" is no slip. */
function misspelled(
  names: Readonly<Record<string, number>>,
  tokens: Tokens,
  at: number,
): Found<number> | undefined {
  const typed = tokens[at]?.text ?? '';
  if (typed.length < 7 || typed.endsWith('s')) return undefined;
  const [only, other] = Object.entries(names).filter(
    ([name]) => name.length >= 7 && name.length <= 10 && isTypoOf(typed, name),
  );
  return only && !other ? { value: only[1], end: at + 1 } : undefined;
}

/** A month, a weekday or a word like "tomorrow". `Intl` knows them in any language. */
export function calendarWord(
  kind: Kind,
  tokens: Tokens,
  at: number,
  context: ReadingContext,
): Found<number> | undefined {
  // "Friday's fine", "tomorrow's tasks".
  if (kind !== 'months' && isPossessive(tokens, at)) {
    const bare = calendarWord(kind, [tokenOf(tokens[at]?.text.slice(0, -1) ?? '')], 0, context);
    return bare && { ...bare, end: at + 2 };
  }
  const { locale, language } = conventionsOf(context.locale);
  const own =
    phrase(context.wording[kind], tokens, at) ??
    (kind === 'days' ? undefined : misspelled(context.wording[kind], tokens, at));
  return language === 'en' ? own : longest(own, phrase(fromIntl.memo(locale)[kind], tokens, at));
}
