import * as exported from './built-in.js';
import { en } from './en/index.js';
import type { CompleteLanguage, Language, Languages } from './language.js';

const builtIn = new Map<string, CompleteLanguage>(Object.entries(exported));

/** A language with some of its entries replaced. */
export function overlaid(language: CompleteLanguage, entries: Languages[string] = {}): CompleteLanguage {
  const parts = Object.keys(language) as (keyof Language)[];
  return {
    ...language,
    ...Object.fromEntries(parts.map((part) => [part, { ...language[part], ...entries[part] }])),
  };
}

/** Picks the wording for a locale: the app's, then the built-in one, then English. */
export function languagePicker(languages: Languages = {}): (locale: string) => CompleteLanguage {
  const own = new Map(Object.entries(languages).map(([tag, parts]) => [tag.toLowerCase(), parts]));
  const picked = new Map<string, CompleteLanguage>();

  const pick = (locale: string): CompleteLanguage => {
    const exact = locale.toLowerCase();
    const [base = 'en'] = exact.split('-');
    // Only tags that are known make the key, so odd locales cannot grow the cache.
    const tags = [builtIn.has(base) ? base : 'en', ...[base, exact].filter((tag) => own.has(tag))];
    const language =
      picked.get(tags.join()) ??
      tags.reduce((so, tag) => (own.has(tag) ? overlaid(so, own.get(tag)) : so), builtIn.get(base) ?? en);
    picked.set(tags.join(), language);
    return language;
  };
  // A turn asks many times, for one locale.
  let last: { locale: string; language: CompleteLanguage } | undefined;
  return (locale) => (last?.locale === locale ? last : (last = { locale, language: pick(locale) })).language;
}
