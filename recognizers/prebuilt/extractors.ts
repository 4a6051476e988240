import { createRequire } from 'node:module';
import type { Conventions } from './conventions.js';
import type { Match } from './match.js';
import { joinCountsFromEnd, relativePosition } from './relative-ordinals.js';

export interface Extractor {
  /** The languages whose words it reads; absent if it needs no words. In any other it reads English. */
  languages?: string[];
  find(text: string, conventions: Conventions): Match[];
  /** `undefined` drops the match. */
  value(match: Match, text: string): unknown;
}

type Recognize = (text: string, culture: string) => Match[];

const require = createRequire(import.meta.url);
const run = (library: string, name: string, text: string, culture: string): Match[] =>
  (require(`@microsoft/recognizers-text-${library}`) as Record<string, Recognize>)[name]?.(text, culture) ??
  [];

const cultures = new Map([
  ['es', 'es-es'],
  ['fr', 'fr-fr'],
  ['pt', 'pt-br'],
  ['zh', 'zh-cn'],
  ['ja', 'ja-jp'],
]);

const ALL = ['en', ...cultures.keys()];
const NOT_JAPANESE = ALL.filter((language) => language !== 'ja');
const WITH_DATES = ['en', 'es', 'fr', 'zh'];

const cultureOf = (language: string, known: string[]): string | undefined =>
  known.includes(language) ? cultures.get(language) : undefined;

/** The libraries know one region for each language, so `1.250,5` is rewritten to that region's marks. */
const quantities = (library: string, name: string, languages = ALL): Omit<Extractor, 'value'> => ({
  languages,
  find(text, { language, decimalMark }) {
    const culture = cultureOf(language, languages) ?? 'en-us';
    const expected = /^(es|fr|pt)/.test(culture) ? ',' : '.';
    const swapped = (): string => text.replace(/(?<=\d)[.,](?=\d)/g, (mark) => (mark === '.' ? ',' : '.'));
    return run(library, name, decimalMark === expected ? text : swapped(), culture);
  },
});

function numberIn({ resolution }: Match): number | undefined {
  const value = Number.parseFloat(resolution?.value?.replace(',', '.') ?? '');
  return Number.isFinite(value) ? value : undefined;
}

function withUnit(match: Match): { value: number; unit: string } | undefined {
  const value = numberIn(match);
  return value === undefined ? undefined : { value, unit: match.resolution?.unit ?? '%' };
}

const units = (name: string, languages?: string[]): Extractor => ({
  ...quantities('number-with-unit', name, languages),
  value: withUnit,
});

const findOrdinals: Extractor['find'] = (text, conventions) =>
  joinCountsFromEnd(quantities('number', 'recognizeOrdinal').find(text, conventions), text);

/** What the library finds and cannot resolve comes back as 0. */
const fromStart = (match: Match): number | undefined => numberIn(match) || undefined;

const sequence = (name: string): Extractor => ({
  find: (text) => run('sequence', name, text, 'en-us'),
  value: (_match, text) => text,
});

export const extractors = {
  number: { ...quantities('number', 'recognizeNumber'), value: numberIn },
  ordinal: {
    languages: ALL,
    find: findOrdinals,
    value: (match) => (relativePosition(match) ? undefined : fromStart(match)),
  },
  ordinalV2: {
    languages: ALL,
    find: findOrdinals,
    value: (match) => relativePosition(match) ?? fromStart(match),
  },
  percentage: { ...quantities('number', 'recognizePercentage'), value: withUnit },
  money: units('recognizeCurrency'),
  age: units('recognizeAge'),
  dimension: units('recognizeDimension', NOT_JAPANESE),
  temperature: units('recognizeTemperature', NOT_JAPANESE),
  email: sequence('recognizeEmail'),
  phonenumber: sequence('recognizePhoneNumber'),
  url: sequence('recognizeURL'),
  datetimeV2: {
    languages: WITH_DATES,
    find: (text, { language, dayFirst }) => {
      const culture = cultureOf(language, WITH_DATES);
      return run('date-time', 'recognizeDateTime', text, culture ?? (dayFirst ? 'en-*' : 'en-us'));
    },
    value: ({ typeName, resolution }) =>
      resolution?.values && { type: typeName.replace('datetimeV2.', ''), values: resolution.values },
  },
} satisfies Record<string, Extractor>;

export type PrebuiltType = keyof typeof extractors;

export const readsWordsOf = (type: string, language: string): boolean =>
  (extractors as Partial<Record<string, Extractor>>)[type]?.languages?.includes(language) ?? true;
