import { addRow, fromColumns, type SparseColumn, type SparseMatrix } from '../sparse-matrix.js';
import { trainOneAgainstRest } from './svm.js';
import { buildVocabulary, type Phrase, vectorize, type Vocabulary } from './vectorizer.js';

export interface Classifier {
  labels: number;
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
  const vocabulary = buildVocabulary(examples);
  const rows = examples.map((example) => {
    const { ids, values } = vectorize(vocabulary, example);
    return { ids: new Int32Array(ids), values: new Float32Array(values), label: example.label };
  });
  const columns = Array.from({ length: labels }, (_, label) => {
    onProgress(label / labels);
    return prune(trainOneAgainstRest(rows, label, vocabulary.index.size));
  });
  return { labels, vocabulary, weights: fromColumns(columns, vocabulary.index.size) };
}

/** Each label's probability. Label 0 is None. */
export function classify({ labels, vocabulary, weights }: Classifier, phrase: Phrase): Float64Array {
  const { ids, values } = vectorize(vocabulary, phrase);
  const margins = new Float64Array(labels);
  ids.forEach((id, i) => addRow(weights, id, values[i] ?? 0, margins));
  margins[0] = Math.max(margins[0] ?? 0, 0.2);
  const odds = margins.map((margin) => Math.exp(12 * margin));
  const total = odds.reduce((sum, value) => sum + value);
  return odds.map((value) => value / total);
}
