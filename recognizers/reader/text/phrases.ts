import { tokenize, type Tokens } from './tokens.js';

/** Something read from the tokens up to `end`, which is exclusive. */
export interface Found<Value> {
  value: Value;
  end: number;
}

export type Reader<Value> = (tokens: Tokens, at: number) => Found<Value> | undefined;

type Index = Map<string | undefined, { words: string[]; value: unknown }[]>;

const indexes = new WeakMap<object, Index>();

/** A phrase of a list as its tokens. An elision such as "l'" keeps its apostrophe only before a letter. */
export const wordsIn = (phrase: string): string[] =>
  tokenize(phrase.replace(/['’]$/, '$&x'))
    .map((token) => token.text)
    .slice(0, /['’]$/.test(phrase) ? -1 : undefined);

/** The phrases by their first word, longest first. */
function indexOf(source: object): Index {
  let index = indexes.get(source);
  if (index) return index;
  index = new Map();
  const entries = Array.isArray(source)
    ? source.map((phrase: string) => [phrase, true] as const)
    : Object.entries(source);
  const phrases = entries.map(([phrase, value]: readonly [string, unknown]) => ({
    words: wordsIn(phrase),
    value,
  }));
  for (const phrase of phrases.sort((a, b) => b.words.length - a.words.length)) {
    if (phrase.words.length > 0) index.set(phrase.words[0], [...(index.get(phrase.words[0]) ?? []), phrase]);
  }
  indexes.set(source, index);
  return index;
}

/** The longest of the phrases that starts at `at`. */
export function phrase(source: readonly string[], tokens: Tokens, at: number): Found<true> | undefined;
export function phrase<Value>(
  source: Readonly<Record<string, Value>>,
  tokens: Tokens,
  at: number,
): Found<Value> | undefined;
export function phrase(source: object, tokens: Tokens, at: number): Found<unknown> | undefined {
  const found = indexOf(source)
    .get(tokens[at]?.text)
    ?.find(({ words }) => words.every((word, offset) => tokens[at + offset]?.text === word));
  return found && { value: found.value, end: at + found.words.length };
}

/** The position after one of the phrases, or `at` when there is none. */
export const skip = (source: readonly string[], tokens: Tokens, at: number): number =>
  phrase(source, tokens, at)?.end ?? at;

/** Whether one of the phrases ends just before `end`. */
export const endsAt = (source: readonly string[], tokens: Tokens, end: number): boolean =>
  tokens.some((_, at) => at < end && phrase(source, tokens, at)?.end === end);

/** The same words with another value. */
export const meaning = <const Value>(
  found: Found<unknown> | undefined,
  value: Value,
): Found<Value> | undefined => found && { value, end: found.end };

/** Of equals, the first. */
export function longest<Value>(...readings: (Found<Value> | undefined)[]): Found<Value> | undefined {
  return readings.reduce((best, found) => (found && found.end > (best?.end ?? 0) ? found : best), undefined);
}
