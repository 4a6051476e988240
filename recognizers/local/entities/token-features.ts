import { hashText, mix } from '../text/hash.js';
import type { Span, Token } from '../text/tokenize.js';
import { groupsOf } from '../text/word-groups.js';
import type { Hint } from './rules.js';
import type { ClustersByWord } from './word-clusters.js';

export interface Sentence {
  text: string;
  tokens: Token[];
  hints: Hint[];
  /** Only with an encoder. */
  clusters?: ClustersByWord;
}

/** The tokens from `start` up to `end`, to be tagged as part of an intent or of a parent entity. */
export interface Scope extends Span {
  context: string;
}

const [BEFORE, AFTER, UNKNOWN] = [1, 2, 3];
const NONE: number[] = [];

function shapeOf(text: string, token: Token): number {
  if (token.kind === 'number') return 10 + Math.min(token.text.length, 5);
  if (token.kind === 'glyph')
    return 0x100 + ((token.text.codePointAt(0) ?? 0) >= 0x3400 ? 0 : (token.text.charCodeAt(0) - 0x40) >> 5);
  if (token.kind !== 'word') return 20;
  const written = text.slice(token.start, token.end);
  if (written === written.toLowerCase()) return 21;
  return written.length > 1 && written === written.toUpperCase() ? 22 : 23;
}

/** The hashed features of each token in scope. Tokens that are `hidden` are described as unknown words. */
export function tokenFeatures(
  sentence: Sentence,
  scope: Scope,
  hidden: (token: Token) => boolean,
): number[][] {
  const { text, tokens, hints, clusters } = sentence;
  const context = hashText(scope.context);
  const words = tokens.map((token) => (hidden(token) ? UNKNOWN : token.hash));
  const shapes = tokens.map((token) => shapeOf(text, token));
  const groups = tokens.map(({ hash }) => groupsOf(hash));
  const paths = tokens.map(({ hash }) => clusters?.get(hash));
  const word = (at: number): number => words[at] ?? (at < 0 ? BEFORE : AFTER);
  const shape = (at: number): number => shapes[at] ?? (at < 0 ? BEFORE : AFTER);

  return tokens.slice(scope.start, scope.end).map((token, offset) => {
    const at = scope.start + offset;
    const features: number[] = [];
    const add = (template: number, a: number, b = 0): void => {
      features.push(mix(mix(mix(77, template), a), b));
    };
    add(0, context);
    for (let step = -2; step <= 2; step++) add(3 + step, word(at + step));
    for (let step = -1; step <= 1; step++) add(7 + step, word(at + step), context);
    for (let step = -2; step <= 1; step++) add(11 + step, word(at + step), word(at + step + 1));
    for (let step = -1; step <= 1; step++) add(14 + step, shape(at + step));
    add(16, shape(at - 1), shape(at));
    add(17, shape(at), shape(at + 1));
    add(18, (at === scope.start ? 1 : 0) + (at === scope.end - 1 ? 2 : 0), context);
    if (token.kind === 'word' && token.text.length > 3) {
      add(19, hashText(token.text.slice(0, 3)));
      add(20, hashText(token.text.slice(-3)));
      add(21, hashText(token.text.slice(-2)));
    }
    for (let step = -1; step <= 1; step++) {
      for (const group of groups[at + step] ?? NONE) add(25 + step, group);
      const broadest = paths[at + step]?.[0];
      if (step !== 0 && broadest !== undefined) add(29 + step, broadest);
    }
    for (const cluster of paths[at] ?? NONE) {
      add(29, cluster);
      add(31, cluster, context);
    }
    for (const hint of hints) {
      if (hint.start >= token.end || hint.end <= token.start) continue;
      add(22, hashText(hint.name));
      // The second date in a sentence seldom has the role of the first.
      const isRepeat = hints.some(({ name, end }) => name === hint.name && end <= hint.start);
      add(27, hashText(hint.name), Number(isRepeat));
      add(23, hashText(hint.name), (hint.start >= token.start ? 1 : 0) + (hint.end <= token.end ? 2 : 0));
    }
    return features;
  });
}
