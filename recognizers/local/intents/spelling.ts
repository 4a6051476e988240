import { hashText } from '../text/hash.js';
import type { Token } from '../text/tokenize.js';
import { groupsOf } from '../text/word-groups.js';

/** The examples' words, under their own hash and under that of each spelling with one letter left out. */
export type Spellings = Map<number, string>;

/** Shorter words are too often one slip away from another real word. */
const SHORTEST = 5;
const LONGEST = 24;

const isCorrectable = ({ kind, text }: Token): boolean =>
  kind === 'word' && text.length >= SHORTEST && text.length <= LONGEST;

/** The first letter stays, as it is seldom the one mistyped. */
const shortened = (word: string): number[] =>
  Array.from({ length: word.length - 1 }, (_, at) => hashText(word.slice(0, at + 1) + word.slice(at + 2)));

export function learnSpellings(examples: { tokens: Token[] }[]): Spellings {
  const counts = new Map<string, number>();
  for (const { tokens } of examples) {
    for (const { kind, text } of tokens)
      if (kind === 'word' && text.length <= LONGEST) counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  // Later entries overwrite earlier ones: common words win over rare ones, and real words over slips.
  const words = [...counts]
    .sort((a, b) => a[1] - b[1])
    .map(([word]) => word)
    .filter(({ length }) => length >= SHORTEST);
  const spellings: Spellings = new Map();
  for (const word of words) for (const hash of shortened(word)) spellings.set(hash, word);
  for (const word of words) spellings.set(hashText(word), word);
  return spellings;
}

/** Reads an unknown word as the known one that is a letter missing, added, changed or swapped away. */
export function respell(spellings: Spellings, token: Token): Token {
  if (!isCorrectable(token) || groupsOf(token.hash)) return token;
  let text = spellings.get(token.hash);
  if (text === undefined) for (const hash of shortened(token.text)) text ??= spellings.get(hash);
  return text === undefined || text === token.text ? token : { ...token, text, hash: hashText(text) };
}
