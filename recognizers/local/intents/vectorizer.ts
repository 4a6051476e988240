import { emptyIndex, type HashIndex, intern, lookUp } from '../text/hash.js';
import type { Language } from '../text/language.js';
import { CHARACTERS, type Phrase, visitNgrams, WORDS } from './ngrams.js';

export interface Vocabulary {
  index: HashIndex;
  idf: Float32Array;
  unseenIdf: number;
  /** The n-grams numbered below this are the model's own, and the rest the background's. */
  familiar: number;
  language: Language;
}

export interface SparseVector {
  ids: number[];
  values: number[];
  /** 1 if every n-gram was in the model's examples, 0 if none was. */
  familiarity: number;
}

export function buildVocabulary(own: Phrase[], background: Phrase[], language: Language): Vocabulary {
  const index = emptyIndex();
  const phrases = [...own, ...background];
  let familiar = 0;
  const counts: number[] = [];
  const lastSeen: number[] = [];
  phrases.forEach((phrase, at) => {
    visitNgrams(phrase, language, (hash) => {
      const id = intern(index, hash);
      if (lastSeen[id] !== at) counts[id] = (counts[id] ?? 0) + 1;
      lastSeen[id] = at;
    });
    if (at < own.length) familiar = index.size;
  });
  // The root tempers it: among few examples, being rare is mostly chance.
  const idf = (count: number): number => Math.sqrt(1 + Math.log((1 + phrases.length) / (1 + count)));
  return { index, idf: new Float32Array(counts.map(idf)), unseenIdf: idf(0), familiar, language };
}

const WORD_SHARE = 0.7;

/** Shared between calls, since allocating them would cost more than the rest of one. */
const seen = emptyIndex(1024);
const squares = new Float64Array(2);

/** Weighted by inverse document frequency. Unseen n-grams use up length, so unfamiliar text gets a short vector. */
export function vectorize(vocabulary: Vocabulary, phrase: Phrase): SparseVector {
  const { index, idf, unseenIdf } = vocabulary;
  seen.slots.fill(0);
  seen.size = 0;
  const ids: number[] = [];
  const values: number[] = [];
  const parts: number[] = [];
  squares.fill(0);
  visitNgrams(phrase, vocabulary.language, (hash, part, weight) => {
    const distinct = seen.size;
    if (intern(seen, hash) < distinct) return;
    const id = lookUp(index, hash);
    const value = weight * (id < 0 ? unseenIdf : (idf[id] ?? 0));
    squares[part] = (squares[part] ?? 0) + value * value;
    if (id < 0) return;
    ids.push(id);
    values.push(value);
    parts.push(part);
  });
  const wordLength = Math.sqrt((squares[WORDS] ?? 0) / WORD_SHARE);
  const characterLength = Math.sqrt((squares[CHARACTERS] ?? 0) / (1 - WORD_SHARE));
  let familiarity = 0;
  for (let i = 0; i < values.length; i++) {
    const value = (values[i] ?? 0) / (parts[i] === WORDS ? wordLength : characterLength);
    values[i] = value;
    if ((ids[i] ?? 0) < vocabulary.familiar) familiarity += value * value;
  }
  return { ids, values, familiarity };
}
