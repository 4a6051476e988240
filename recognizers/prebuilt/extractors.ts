import { createRequire } from 'node:module';
import type { Conventions } from './conventions.js';

/** What the libraries find. `end` is inclusive, and `text` is in lower case. */
export interface Match {
  start: number;
  end: number;
  text: string;
  typeName: string;
  resolution?: { value?: string | null; unit?: string; values?: object[] } | null;
}

export interface Extractor {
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

/** The libraries know one region for each language, so `1.250,5` is rewritten to that region's marks. */
function findQuantities(library: string, name: string, without?: string): Extractor['find'] {
  return (text, { language, decimalMark }) => {
    const culture = (language === without ? undefined : cultures.get(language)) ?? 'en-us';
    const expected = /^(es|fr|pt)/.test(culture) ? ',' : '.';
    const swapped = (): string => text.replace(/(?<=\d)[.,](?=\d)/g, (mark) => (mark === '.' ? ',' : '.'));
    return run(library, name, decimalMark === expected ? text : swapped(), culture);
  };
}

function numberIn({ resolution }: Match): number | undefined {
  const value = Number.parseFloat(resolution?.value?.replace(',', '.') ?? '');
  return Number.isFinite(value) ? value : undefined;
}

function withUnit(match: Match): { value: number; unit: string } | undefined {
  const value = numberIn(match);
  return value === undefined ? undefined : { value, unit: match.resolution?.unit ?? '%' };
}

const units = (name: string, without?: string): Extractor => ({
  find: findQuantities('number-with-unit', name, without),
  value: withUnit,
});

const sequence = (name: string): Extractor => ({
  find: (text) => run('sequence', name, text, 'en-us'),
  value: (_match, text) => text,
});

export const extractors = {
  number: { find: findQuantities('number', 'recognizeNumber'), value: numberIn },
  ordinal: {
    find: findQuantities('number', 'recognizeOrdinal'),
    // "Last" and "next" come back as 0.
    value: (match) => (numberIn(match) === 0 ? undefined : numberIn(match)),
  },
  percentage: { find: findQuantities('number', 'recognizePercentage'), value: withUnit },
  money: units('recognizeCurrency'),
  age: units('recognizeAge'),
  dimension: units('recognizeDimension', 'ja'),
  temperature: units('recognizeTemperature', 'ja'),
  email: sequence('recognizeEmail'),
  phonenumber: sequence('recognizePhoneNumber'),
  url: sequence('recognizeURL'),
  datetimeV2: {
    find: (text, { language, dayFirst }) => {
      const culture = ['es', 'fr', 'zh'].includes(language) ? cultures.get(language) : undefined;
      return run('date-time', 'recognizeDateTime', text, culture ?? (dayFirst ? 'en-*' : 'en-us'));
    },
    value: ({ typeName, resolution }) =>
      resolution?.values && { type: typeName.replace('datetimeV2.', ''), values: resolution.values },
  },
} satisfies Record<string, Extractor>;

export type PrebuiltType = keyof typeof extractors;
