import { seededRandom, shuffle } from '../random.js';
import { fromColumns, type SparseMatrix } from '../sparse-matrix.js';
import { emptyIndex, type HashIndex, intern } from '../text/hash.js';
import type { Token } from '../text/tokenize.js';
import { findCells } from './cells.js';
import { type Families, findFamilies } from './families.js';
import { withForgottenRoles } from './forgotten-roles.js';
import { knownValues, withKnownValues } from './known-values.js';
import { recombine } from './recombine.js';
import { reorder } from './reorder.js';
import type { LabelledSentence } from './token-features.js';
import { joinRuns, unbrokenKinds } from './unbroken.js';
import { learnLinks, learnWeights } from './gradient.js';
import { buildLattice, type Tagger } from './tagger.js';
import { segmentAt, type TaggingExample, taggingExamples } from './tagging-examples.js';
import type { ClustersByWord } from './word-clusters.js';

/** Gives a feature weights only for the entities it was seen in, and for "any entity", whose columns come first. */
function zeroWeights(
  examples: TaggingExample[],
  width: number,
  mayBeHidden: (token: Token) => boolean,
): { features: HashIndex; weights: SparseMatrix } {
  const features = emptyIndex();
  const seenIn = Array.from({ length: width / 3 }, (): number[] => []);
  const note = ({ set, segments }: TaggingExample, hashes: number[], t: number): void => {
    const rows = hashes.map((hash) => intern(features, hash));
    const tag = set.tags[(segmentAt(segments, t)?.state ?? 0) - 1];
    for (const column of tag?.columns.slice(1) ?? []) seenIn[column / 3]?.push(...rows);
  };
  for (const example of examples) {
    example.features.read(() => false).forEach((hashes, t) => note(example, hashes, t));
    if (example.sentence.tokens.some(mayBeHidden))
      example.features.read(mayBeHidden).forEach((hashes, t) => note(example, hashes, t));
  }
  const lastSeenIn = new Int32Array(features.size);
  const columns = seenIn.flatMap((rows, third) => {
    const distinct = rows.filter((row) => {
      const isNew = lastSeenIn[row] !== third;
      lastSeenIn[row] = third;
      return isNew;
    });
    const ids = third === 0 ? lastSeenIn.map((_, row) => row) : new Int32Array(distinct);
    const column = { ids, values: new Float32Array(ids.length) };
    return [column, column, column];
  });
  return { features, weights: fromColumns(columns, features.size) };
}

function untrainedTagger(
  sentences: LabelledSentence[],
  known: Pick<Tagger, 'words' | 'values' | 'single' | 'unbroken'>,
  families: Families,
  hide: (token: Token) => boolean,
): [Tagger, TaggingExample[]] {
  const { examples, contexts, width } = taggingExamples(sentences, families);
  const edges = new Set(
    examples
      .flatMap(({ sentence, scope, segments }) =>
        segments.flatMap(({ start, end }) =>
          [start, end - 1].flatMap((at) => sentence.tokens[scope.start + at] ?? []),
        ),
      )
      .filter(({ kind }) => kind === 'punctuation')
      .map(({ hash }) => hash),
  );
  return [{ ...known, contexts, edges, width, ...zeroWeights(examples, width, hide) }, examples];
}

/** What training keeps from the tagger, so that it learns to do without. */
const DROPOUT = { feature: 0.35, letterCase: 0.15, rareWord: 0.5 };

/** About how many examples are read in all. Copies repeat their sentences, so with them fewer teach as much. */
const READINGS = { plain: 25_000, withCopies: 12_000 };

/** After training all features are present at once; unscaled, they would make every score too sure. */
const FINAL_SCALE = 0.75;

const within = (least: number, most: number, value: number): number =>
  Math.max(least, Math.min(most, Math.round(value)));

/** Empty for a model with many open entities, where pieces are more often different entities mistaken for one. */
function singleEntities(sentences: LabelledSentence[], open: Set<string>): Set<string> {
  const isSingle = (name: string): boolean => {
    const counts = sentences.map(({ entities }) => entities.filter(({ entity }) => entity === name).length);
    return counts.every((count) => count <= 1) && counts.filter(Boolean).length >= 15;
  };
  return new Set(open.size <= 3 ? [...open].filter(isSingle) : []);
}

export function trainTagger(
  given: LabelledSentence[],
  open: Set<string>,
  onProgress: (fraction: number) => void,
  clusters?: ClustersByWord,
): Tagger {
  const labelled = withForgottenRoles(given);
  const random = seededRandom();
  const unbroken = unbrokenKinds(labelled);
  const join = (sentence: LabelledSentence): LabelledSentence => joinRuns(sentence, unbroken);
  const counts = new Map<number, number>();
  for (const { tokens } of labelled.map(join))
    for (const { hash } of tokens) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  const countOf = (token: Token): number => counts.get(token.hash) ?? 0;
  // The rarer a word, the more often it stands in for the words that were never seen.
  const hide = (token: Token): boolean => random() * (DROPOUT.rareWord + countOf(token)) < DROPOUT.rareWord;

  const families = findFamilies(labelled);
  const values = knownValues(labelled, families);
  const hinted = labelled.map((sentence) => withKnownValues(values, sentence, sentence.entities));
  const originals = [...hinted, ...reorder(hinted, families)];
  const copies = recombine(originals, { open, families }, within(0, 12, 1000 / hinted.length), random);
  const [tagger, examples] = untrainedTagger(
    [...hinted, ...copies].map((sentence) => ({ ...join(sentence), clusters })),
    { words: new Set(counts.keys()), values, single: singleEntities(labelled, open), unbroken },
    families,
    (token) => countOf(token) < 4,
  );
  const squares = new Float32Array(tagger.weights.values.length);
  const linkSquares = new Map(
    [...tagger.contexts.values()].map((set) => [set, new Float32Array(set.links.length)]),
  );

  const isKept = (): boolean => random() > DROPOUT.feature;
  const epochs = within(6, 15, (copies.length > 0 ? READINGS.withCopies : READINGS.plain) / examples.length);
  for (let epoch = 0; epoch < epochs; epoch++) {
    onProgress(epoch / epochs);
    shuffle(examples, examples.length, random);
    for (const example of examples) {
      const hashes = example.features.read(hide, random() < DROPOUT.letterCase);
      const cells = findCells(tagger, example.set, hashes, isKept);
      const lattice = buildLattice(tagger, example.set, cells);
      learnWeights(tagger, squares, example, cells, lattice);
      learnLinks(example, linkSquares.get(example.set) as Float32Array, lattice);
    }
  }
  tagger.weights.values = tagger.weights.values.map((weight) => weight * FINAL_SCALE);
  return tagger;
}
