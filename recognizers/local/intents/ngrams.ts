import { hashText, mix } from '../text/hash.js';
import { type Token, withoutPunctuation } from '../text/tokenize.js';

/** Features come in groups that are scaled apart, so that the many character n-grams do not drown the words. */
export const GROUPS = 2;
const [WORDS, CHARACTERS] = [0, 1];
const [WORD, PAIR, HINT, CHARS] = [1, 2, 3, 4];
const EDGE = 32;

export type Visit = (hash: number, group: number, weight: number) => void;

export function visitNgrams(all: Token[], hints: { name: string }[], visit: Visit): void {
  const words = withoutPunctuation(all);
  const tokens = words.length > 0 ? words : all;
  let previous: number | undefined;
  for (const { text, hash } of tokens) {
    visit(mix(WORD, hash), WORDS, 1);
    if (previous !== undefined) visit(mix(mix(PAIR, previous), hash), WORDS, 1);
    previous = hash;
    for (let from = -1; from < text.length; from++) {
      let gram = mix(CHARS, from < 0 ? EDGE : text.charCodeAt(from));
      for (let to = from + 1; to <= text.length && to < from + 5; to++) {
        gram = mix(gram, to === text.length ? EDGE : text.charCodeAt(to));
        visit(gram, CHARACTERS, 1);
      }
    }
  }
  for (const hint of hints) visit(mix(HINT, hashText(hint.name)), WORDS, 1);
}
