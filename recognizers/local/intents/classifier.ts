import { addRow, fromColumns, type SparseColumn, type SparseMatrix } from '../sparse-matrix.js';
import { type Language, languageOf } from '../text/language.js';
import { background } from './background.js';
import { type Evidence, probabilities } from './calibration.js';
import { addMeaning, type Meanings } from './meanings.js';
import type { Phrase } from './ngrams.js';
import { relatives } from './name-parts.js';
import { renumberer, rivalFinder, sharedFeatures } from './rivals.js';
import { learnSpellings, respell, type Spellings } from './spelling.js';
import { type Row, trainAgainstRest } from './svm.js';
import { buildVocabulary, vectorize, type Vocabulary } from './vectorizer.js';

export interface Classifier {
  /** How many examples each label has. */
  counts: number[];
  spellings: Spellings;
  vocabulary: Vocabulary;
  weights: SparseMatrix;
  /** Only with an encoder. */
  meanings?: Meanings;
}

const NEGLIGIBLE_WEIGHT = 0.004;
const FAMILY_SHARE = 1 / 3;
/** Past this, learning from related intents doubles the training time for next to no gain. */
const MAX_EXAMPLES_FOR_SHARING = 12_000;

function prune(weights: Float32Array): SparseColumn {
  const rows: number[] = [];
  for (let row = 0; row < weights.length; row++) {
    if (Math.abs(weights[row] ?? 0) > NEGLIGIBLE_WEIGHT) rows.push(row);
  }
  return { rows: Int32Array.from(rows), values: new Float32Array(rows.map((row) => weights[row] ?? 0)) };
}

/** Gives a label's own weights, blended with those learned for each family of labels that it is in. */
function trainer(
  rows: Row[],
  labelCount: number,
  features: number,
): (label: number, families: Set<number>[]) => SparseColumn {
  const learned = new Map<Set<number>, SparseColumn>();
  const rowsFor = rivalFinder(rows, labelCount, () => sharedFeatures(rows, features));
  const renumber = renumberer(features);
  const trainAlone = (labels: Set<number>): SparseColumn => {
    const rivals = rowsFor(labels);
    if (rivals === rows) return prune(trainAgainstRest(rows, labels, features));
    const { rows: own, original } = renumber(rivals);
    const column = prune(trainAgainstRest(own, labels, original.length));
    return { ...column, rows: column.rows.map((row) => original[row] ?? 0) };
  };
  return (label, families) => {
    const shared = families.filter(({ size }) => size > 1);
    const labels = new Set([label]);
    if (shared.length === 0) return trainAlone(labels);
    const own = trainAgainstRest(rowsFor(labels), labels, features);
    const share = FAMILY_SHARE / families.length;
    const weights = own.map((weight) => weight * (1 - share * shared.length));
    for (const family of shared) {
      const column = learned.get(family) ?? trainAlone(family);
      learned.set(family, column);
      column.rows.forEach((row, i) => (weights[row] = (weights[row] ?? 0) + share * (column.values[i] ?? 0)));
    }
    return prune(weights);
  };
}

export function trainClassifier(
  examples: (Phrase & { label: number })[],
  names: string[],
  onProgress: (fraction: number) => void,
  language: Language = languageOf(examples),
): Classifier {
  const unrelated = language.isEnglish
    ? background(examples).map((phrase) => ({ ...phrase, label: -1 }))
    : [];
  const vocabulary = buildVocabulary(examples, unrelated, language);
  const rows = [...examples, ...unrelated].map((example) => {
    const { ids, values } = vectorize(vocabulary, example);
    return { ids: new Int32Array(ids), values: new Float32Array(values), label: example.label };
  });
  const counts = new Array<number>(names.length).fill(0);
  for (const { label } of examples) counts[label] = (counts[label] ?? 0) + 1;
  const families = examples.length <= MAX_EXAMPLES_FOR_SHARING ? relatives(names) : [];
  const weightsOf = trainer(rows, names.length, vocabulary.index.size);
  const columns = counts.map((count, label) => {
    onProgress(label / names.length);
    return count === 0 ? prune(new Float32Array()) : weightsOf(label, families[label] ?? []);
  });
  return {
    counts,
    spellings: learnSpellings(examples),
    vocabulary,
    weights: fromColumns(columns, vocabulary.index.size),
  };
}

export function weigh(
  { counts, spellings, vocabulary, weights, meanings }: Classifier,
  { tokens, hints, meaning }: Phrase,
): Evidence {
  const phrase = { tokens: tokens.map((token) => respell(spellings, token)), hints };
  const { ids, values, familiarity } = vectorize(vocabulary, phrase);
  const margins = new Float64Array(counts.length);
  for (let i = 0; i < ids.length; i++) addRow(weights, ids[i] ?? 0, values[i] ?? 0, margins);
  const evidence = { margins, familiarity, counts, isEnglish: vocabulary.language.isEnglish };
  return meanings && meaning ? addMeaning(evidence, meanings, meaning) : evidence;
}

/** Each label's probability. Label 0 is None. */
export const classify = (classifier: Classifier, phrase: Phrase): number[] =>
  probabilities(weigh(classifier, phrase));
