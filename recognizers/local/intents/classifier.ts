import { addRow, fromColumns, type SparseColumn, type SparseMatrix } from '../sparse-matrix.js';
import { ENGLISH, functionWords } from '../text/function-words.js';
import { background } from './background.js';
import { probabilities } from './calibration.js';
import type { Phrase } from './ngrams.js';
import { trainOneAgainstRest } from './svm.js';
import { buildVocabulary, vectorize, type Vocabulary } from './vectorizer.js';

export interface Classifier {
  /** How many examples each label has. */
  counts: number[];
  hasBackground: boolean;
  vocabulary: Vocabulary;
  weights: SparseMatrix;
}

const NEGLIGIBLE_WEIGHT = 0.002;

function prune(weights: Float32Array): SparseColumn {
  const rows: number[] = [];
  for (let row = 0; row < weights.length; row++) {
    if (Math.abs(weights[row] ?? 0) > NEGLIGIBLE_WEIGHT) rows.push(row);
  }
  return { rows: Int32Array.from(rows), values: new Float32Array(rows.map((row) => weights[row] ?? 0)) };
}

export function trainClassifier(
  examples: (Phrase & { label: number })[],
  labels: number,
  onProgress: (fraction: number) => void,
): Classifier {
  const common = functionWords(examples);
  const hasBackground = common === ENGLISH;
  const unrelated = hasBackground ? background(examples).map((phrase) => ({ ...phrase, label: -1 })) : [];
  const vocabulary = buildVocabulary(examples, unrelated, common);
  const rows = [...examples, ...unrelated].map((example) => {
    const { ids, values } = vectorize(vocabulary, example);
    return { ids: new Int32Array(ids), values: new Float32Array(values), label: example.label };
  });
  const counts = new Array<number>(labels).fill(0);
  for (const { label } of examples) counts[label] = (counts[label] ?? 0) + 1;
  const columns = counts.map((count, label) => {
    onProgress(label / labels);
    if (count === 0) return prune(new Float32Array());
    return prune(trainOneAgainstRest(rows, label, vocabulary.index.size));
  });
  return { counts, hasBackground, vocabulary, weights: fromColumns(columns, vocabulary.index.size) };
}

/** Each label's probability. Label 0 is None. */
export function classify(
  { counts, hasBackground, vocabulary, weights }: Classifier,
  phrase: Phrase,
): number[] {
  const { ids, values, familiarity } = vectorize(vocabulary, phrase);
  const margins = new Float64Array(counts.length);
  for (let i = 0; i < ids.length; i++) addRow(weights, ids[i] ?? 0, values[i] ?? 0, margins);
  return probabilities({ margins, familiarity, counts, hasBackground });
}
