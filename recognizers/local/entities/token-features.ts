import type { EntityLabel } from '../../models/model.js';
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
const [LOWER_CASE, UPPER_CASE, MIXED_CASE] = [21, 22, 23];

function shapeOf(text: string, token: Token): number {
  if (token.kind === 'number') return 10 + Math.min(token.text.length, 5);
  if (token.kind === 'glyph')
    return 0x100 + ((token.text.codePointAt(0) ?? 0) >= 0x3400 ? 0 : (token.text.charCodeAt(0) - 0x40) >> 5);
  if (token.kind !== 'word') return 20;
  const written = text.slice(token.start, token.end);
  if (written === written.toLowerCase()) return LOWER_CASE;
  return written.length > 1 && written === written.toUpperCase() ? UPPER_CASE : MIXED_CASE;
}

const feature = (template: number, a: number, b = 0): number => mix(mix(mix(77, template), a), b);

/** The features of each token in scope that are the same however the sentence is disguised. */
function fixedFeatures({ tokens, hints, clusters }: Sentence, scope: Scope, context: number): number[][] {
  const groups = tokens.map(({ hash }) => groupsOf(hash));
  const paths = tokens.map(({ hash }) => clusters?.get(hash));
  return tokens.slice(scope.start, scope.end).map((token, offset) => {
    const at = scope.start + offset;
    const features: number[] = [];
    const add = (template: number, a: number, b?: number): void => {
      features.push(feature(template, a, b));
    };
    add(18, (at === scope.start ? 1 : 0) + (at === scope.end - 1 ? 2 : 0), context);
    if (token.kind === 'word' && token.text.length > 3) {
      add(19, hashText(token.text.slice(0, 3)));
      add(20, hashText(token.text.slice(-3)));
      add(21, hashText(token.text.slice(-2)));
    }
    for (let step = at === 0 ? 0 : -1; step <= 1; step++) {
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

/** Adds two at each end, for what lies beyond the sentence. */
const padded = (values: number[]): number[] => [BEFORE, BEFORE].concat(values, [AFTER, AFTER]);

/** A place for each feature that `changingFeatures` writes. */
const CHANGING = Array.from({ length: 18 }, () => 0);

function changingFeatures(
  words: number[],
  shapes: number[],
  at: number,
  context: number,
  into: number[],
): void {
  let count = 0;
  into[count++] = feature(0, context);
  for (let step = -2; step <= 2; step++) into[count++] = feature(3 + step, words[at + step] ?? 0);
  for (let step = -1; step <= 1; step++) into[count++] = feature(7 + step, words[at + step] ?? 0, context);
  for (let step = -2; step <= 1; step++)
    into[count++] = feature(11 + step, words[at + step] ?? 0, words[at + step + 1]);
  for (let step = -1; step <= 1; step++) into[count++] = feature(14 + step, shapes[at + step] ?? 0);
  for (let step = -1; step <= 0; step++)
    into[count++] = feature(17 + step, shapes[at + step] ?? 0, shapes[at + step + 1]);
}

/**
 * The hashed features of each token in scope. Training reads a sentence many times, each time in another disguise,
 * so only what a disguise can change is worked out again.
 */
export class TokenFeatures {
  private readonly context: number;
  private readonly shapes: number[];
  private readonly hashes: number[][];

  constructor(
    private readonly sentence: Sentence,
    private readonly scope: Scope,
  ) {
    this.context = hashText(scope.context);
    this.shapes = padded(sentence.tokens.map((token) => shapeOf(sentence.text, token)));
    this.hashes = fixedFeatures(sentence, scope, this.context).map((fixed) => CHANGING.concat(fixed));
  }

  /** Tokens that are `hidden` are described as unknown words. The next call overwrites the result. */
  read(hidden: (token: Token) => boolean, inLowerCase = false): number[][] {
    const words = padded(this.sentence.tokens.map((token) => (hidden(token) ? UNKNOWN : token.hash)));
    const shapes = inLowerCase
      ? this.shapes.map((shape) => (shape === UPPER_CASE || shape === MIXED_CASE ? LOWER_CASE : shape))
      : this.shapes;
    this.hashes.forEach((into, offset) =>
      changingFeatures(words, shapes, 2 + this.scope.start + offset, this.context, into),
    );
    return this.hashes;
  }
}

export interface LabelledSentence extends Sentence {
  intent: string;
  entities: EntityLabel[];
}
