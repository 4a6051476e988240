import { emptyIndex, type HashIndex, intern, lookUp } from '../text/hash.js';
import type { Token } from '../text/tokenize.js';
import { GROUPS, visitNgrams } from './ngrams.js';

export interface Phrase {
  tokens: Token[];
  hints: { name: string }[];
}

export interface Vocabulary {
  index: HashIndex;
  idf: Float32Array;
  unseenIdf: number;
}

export interface SparseVector {
  ids: number[];
  values: number[];
}

export function buildVocabulary(phrases: Phrase[]): Vocabulary {
  const index = emptyIndex();
  const counts: number[] = [];
  const lastSeen: number[] = [];
  phrases.forEach(({ tokens, hints }, at) => {
    visitNgrams(tokens, hints, (hash) => {
      const id = intern(index, hash);
      if (lastSeen[id] !== at) counts[id] = (counts[id] ?? 0) + 1;
      lastSeen[id] = at;
    });
  });
  const idf = (count: number): number => 1 + Math.log((1 + phrases.length) / (1 + count));
  return { index, idf: Float32Array.from(counts, idf), unseenIdf: idf(0) };
}

/** TF-IDF of unit length. Unseen n-grams count towards that length, so unfamiliar text gets a short vector. */
export function vectorize({ index, idf, unseenIdf }: Vocabulary, { tokens, hints }: Phrase): SparseVector {
  const seen = new Set<number>();
  const ids: number[] = [];
  const values: number[] = [];
  const groups: number[] = [];
  const squares = new Array<number>(GROUPS).fill(0);
  visitNgrams(tokens, hints, (hash, group, weight) => {
    if (seen.has(hash)) return;
    seen.add(hash);
    const id = lookUp(index, hash);
    const value = weight * (id < 0 ? unseenIdf : (idf[id] ?? 0));
    squares[group] = (squares[group] ?? 0) + value * value;
    if (id < 0) return;
    ids.push(id);
    values.push(value);
    groups.push(group);
  });
  return {
    ids,
    values: values.map((value, i) => value / Math.sqrt(GROUPS * (squares[groups[i] ?? 0] ?? 1))),
  };
}
