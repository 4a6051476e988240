import { hashText, mix } from '../text/hash.js';
import { type Token, withoutPunctuation } from '../text/tokenize.js';

export interface Phrase {
  tokens: Token[];
  /** The lists, regular expressions and phrase lists that match somewhere in it. */
  hints: { name: string }[];
}

/** The two groups are scaled apart, so that the many character n-grams do not drown the words. */
export const [WORDS, CHARACTERS] = [0, 1];

export type Visit = (hash: number, group: number, weight: number) => void;

const [WORD, ADJACENT, NEARBY, FIRST, LAST, HINT, GRAM] = [1, 2, 3, 4, 5, 6, 7];
const WEIGHTS = { adjacent: 0.5, nearby: 0.3, edge: 0.5, wordStart: 1.3, functionWord: 0.6, hint: 1 };
const NEARBY_WINDOW = 9;
const BOUNDARY = 32;

/** A word is known by its first letters: a crude stemmer, but as good as Porter's here, and for any language. */
export const stemOf = (word: string): number => hashText(word.slice(0, 4));

/** Pieces of three and four characters, counting the word's boundaries. They see through typos and compounds. */
function visitCharacters(word: string, weight: number, visit: Visit): void {
  const code = (at: number): number => (at < 0 || at === word.length ? BOUNDARY : word.charCodeAt(at));
  for (let from = -1; from < word.length - 1; from++) {
    const scaled = from < 0 ? weight * WEIGHTS.wordStart : weight;
    const three = mix(mix(mix(GRAM << 24, code(from)), code(from + 1)), code(from + 2));
    visit(three, CHARACTERS, scaled);
    if (from < word.length - 2) visit(mix(three, code(from + 3)), CHARACTERS, scaled);
  }
}

export function visitNgrams({ tokens: all, hints }: Phrase, functionWords: Set<number>, visit: Visit): void {
  const words = withoutPunctuation(all);
  const tokens = words.length > 0 ? words : all;
  const stems: number[] = [];
  const weights: number[] = [];
  tokens.forEach(({ text, kind, hash }, at) => {
    const word = kind === 'number' ? '0' : text;
    const stem = stemOf(word);
    const weight = functionWords.has(hash) ? WEIGHTS.functionWord : 1;
    visit(mix(WORD, kind === 'number' ? hash : stem), WORDS, weight);
    if (at === 0) visit(mix(FIRST, stem), WORDS, weight * WEIGHTS.edge);
    if (at === tokens.length - 1) visit(mix(LAST, stem), WORDS, weight * WEIGHTS.edge);
    for (let before = Math.max(0, at - NEARBY_WINDOW); before < at; before++) {
      const other = stems[before] ?? 0;
      const pairWeight = Math.max(weight, weights[before] ?? 0);
      visit(
        mix(mix(NEARBY, Math.min(other, stem)), Math.max(other, stem)),
        WORDS,
        pairWeight * WEIGHTS.nearby,
      );
      if (before < at - 1) continue;
      // Two glyphs in a row are the nearest thing to a word that a script without spaces has.
      const pair = mix(mix(ADJACENT, other), stem);
      if (kind === 'glyph') visit(pair, CHARACTERS, pairWeight);
      else visit(pair, WORDS, pairWeight * WEIGHTS.adjacent);
    }
    visitCharacters(word, weight, visit);
    stems.push(stem);
    weights.push(weight);
  });
  for (const { name } of hints) visit(mix(HINT, hashText(name)), WORDS, WEIGHTS.hint);
}
