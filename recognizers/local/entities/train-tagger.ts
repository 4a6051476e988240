import { seededRandom, shuffle } from '../random.js';
import { fromColumns } from '../sparse-matrix.js';
import { emptyIndex, intern } from '../text/hash.js';
import type { Token } from '../text/tokenize.js';
import type { Lattice } from './lattice.js';
import { BEGIN, buildLattice, END, featureRows, INSIDE, type Tagger, type TagSet } from './tagger.js';
import { type LabelledSentence, type TaggingExample, taggingExamples } from './tagging-examples.js';
import { tokenFeatures } from './token-features.js';

const RATE = 0.15;
const NEGLIGIBLE = 0.002;

/** Gives a feature weights only for the entities it was seen in, and for "any entity". */
function untrainedTagger(
  sentences: LabelledSentence[],
  hide: (token: Token) => boolean,
): [Tagger, TaggingExample[]] {
  const { examples, contexts, width } = taggingExamples(sentences);
  const features = emptyIndex();
  const support = Array.from({ length: width / 3 }, () => new Set<number>());
  for (const { sentence, scope, set, segments } of examples) {
    for (const hidden of [() => false, hide]) {
      tokenFeatures(sentence, scope, hidden).forEach((hashes, t) => {
        const state = segments.find(({ start, end }) => start <= t && t < end)?.state ?? 0;
        for (const hash of hashes) {
          const row = intern(features, hash);
          for (const column of set.tags[state - 1]?.columns ?? [0]) support[column / 3]?.add(row);
        }
      });
    }
  }
  const columns = support.flatMap((rows) => {
    const column = { rows: Int32Array.from(rows), values: new Float32Array(rows.size) };
    return [column, column, column];
  });
  const words = new Set(examples.flatMap(({ sentence }) => sentence.tokens.map((token) => token.hash)));
  return [{ contexts, words, features, width, weights: fromColumns(columns, features.size) }, examples];
}

/** One AdaGrad step. */
function step(values: Float32Array, squares: Float32Array, at: number, gradient: number): void {
  if (Math.abs(gradient) < NEGLIGIBLE) return;
  const square = (squares[at] ?? 0) + gradient * gradient;
  squares[at] = square;
  values[at] = (values[at] ?? 0) + (RATE * gradient) / Math.sqrt(square + 0.1);
}

function learnWeights(
  tagger: Tagger,
  squares: Float32Array,
  example: TaggingExample,
  rows: number[][],
  lattice: Lattice,
): void {
  const { offsets, columns, values } = tagger.weights;
  const gradient = new Float64Array(tagger.width);
  rows.forEach((features, t) => {
    const gold = example.segments.find(({ start, end }) => start <= t && t < end);
    let error = 0;
    gradient.fill(0);
    example.set.tags.forEach((tag, i) => {
      const at = t * lattice.states + i + 1;
      const right = gold?.state === i + 1;
      const first = Number(right && gold.start === t) - lattice.chanceOfBegin(at);
      const each = Number(right) - lattice.chanceOfInside(at);
      const last = Number(right && gold.end === t + 1) - lattice.chanceOfEnd(at);
      error = Math.max(error, Math.abs(first), Math.abs(each), Math.abs(last));
      for (const column of tag.columns) {
        gradient[column + BEGIN] = (gradient[column + BEGIN] ?? 0) + first;
        gradient[column + INSIDE] = (gradient[column + INSIDE] ?? 0) + each;
        gradient[column + END] = (gradient[column + END] ?? 0) + last;
      }
    });
    if (error < NEGLIGIBLE) return;
    for (const row of features) {
      for (let at = offsets[row] ?? 0, end = offsets[row + 1] ?? 0; at < end; at++) {
        step(values, squares, at, gradient[columns[at] ?? 0] ?? 0);
      }
    }
  });
}

function learnLinks({ set, segments }: TaggingExample, squares: Float32Array, lattice: Lattice): void {
  const { length, states, link } = lattice;
  const gradient = new Float64Array(states * states);
  let previous = 0;
  for (let t = 0; t < length; t++) {
    const gold = segments.find(({ start, end }) => start <= t && t < end);
    if (!gold || gold.start === t) {
      const at = previous * states + (gold?.state ?? 0);
      gradient[at] = (gradient[at] ?? 0) + 1;
    }
    previous = gold?.state ?? 0;
    for (let from = 0; from < (t === 0 ? 1 : states); from++) {
      const closed = t === 0 ? 1 : lattice.closed((t - 1) * states + from);
      for (let to = 0, at = from * states; to < states; to++, at++) {
        gradient[at] = (gradient[at] ?? 0) - closed * (link[at] ?? 0) * lattice.opened(t * states + to);
      }
    }
  }
  gradient.forEach((value, at) => step(set.links, squares, at, value));
}

export function trainTagger(sentences: LabelledSentence[], onProgress: (fraction: number) => void): Tagger {
  const random = seededRandom();
  const counts = new Map<number, number>();
  for (const { tokens } of sentences)
    for (const { hash } of tokens) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  const hide = (token: Token): boolean => random() < 1 / (1 + (counts.get(token.hash) ?? 0));
  const [tagger, examples] = untrainedTagger(sentences, (token) => (counts.get(token.hash) ?? 0) < 4);
  const squares = new Float32Array(tagger.weights.values.length);
  const linkSquares = new Map<TagSet, Float32Array>();
  for (const set of tagger.contexts.values()) linkSquares.set(set, new Float32Array(set.links.length));

  const epochs = Math.max(6, Math.min(40, Math.round(20_000 / examples.length)));
  for (let epoch = 0; epoch < epochs; epoch++) {
    onProgress(epoch / epochs);
    shuffle(examples, examples.length, random);
    for (const example of examples) {
      const rows = featureRows(tagger, example.sentence, example.scope, hide).map((row) =>
        row.filter(() => random() > 0.2),
      );
      const lattice = buildLattice(tagger, example.set, rows);
      learnWeights(tagger, squares, example, rows, lattice);
      learnLinks(example, linkSquares.get(example.set) as Float32Array, lattice);
    }
  }
  return tagger;
}
