// What the encoder adds to the tagger. The examples' words are sorted by their vectors into a few groups of like
// words, each group into smaller ones, and so on. A word's groups are features of it, so that labels on "jazz" and
// "blues" also teach "reggae", which is sorted into the same groups when a message brings it.
import { dot, isBlank, sumOf, toUnitLength } from '../../encoder/vectors.js';
import { seededRandom, shuffle } from '../random.js';
import { hashText } from '../text/hash.js';
import type { Token } from '../text/tokenize.js';

/** The ids of each word's groups, from coarse to fine, by the word's hash. */
export type ClustersByWord = Map<number, number[]>;

interface Cluster {
  id: number;
  centre: Float32Array;
  parts: Cluster[];
}

export interface WordClusters {
  top: Cluster[];
  known: ClustersByWord;
}

/** Into how many groups each level is split. */
const BRANCHES = [16, 3, 3];
const ROUNDS = 4;

/** The distinct words that an encoder can say something about. */
export const wordsIn = (tokens: Token[]): string[] => [
  ...new Set(tokens.flatMap(({ kind, text }) => (kind === 'word' ? text : []))),
];

function nearest(centres: Float32Array[], vector: Float32Array): number {
  const cosines = centres.map((centre) => dot(centre, vector));
  return cosines.indexOf(Math.max(...cosines));
}

/** Spherical k-means. The vectors come shuffled, so the first few serve as the first centres. */
function split(vectors: Float32Array[], count: number): { centre: Float32Array; members: Float32Array[] }[] {
  let groups = vectors.slice(0, count).map((centre) => ({ centre, members: [centre] }));
  for (let round = 0; round < ROUNDS; round++) {
    const centres = groups.map(({ centre }) => centre);
    const sorted = centres.map((): Float32Array[] => []);
    for (const vector of vectors) sorted[nearest(centres, vector)]?.push(vector);
    groups = sorted.flatMap((members) =>
      members[0] ? { centre: toUnitLength(sumOf(members, members[0].length)), members } : [],
    );
  }
  return groups;
}

function pathOf(clusters: Cluster[], vector: Float32Array): number[] {
  const centres = clusters.map(({ centre }) => centre);
  const cluster = clusters[nearest(centres, vector)];
  return cluster ? [cluster.id, ...pathOf(cluster.parts, vector)] : [];
}

/** `vectors` has one for each of the words. */
export const sortWords = (top: Cluster[], words: string[], vectors: Float32Array[]): ClustersByWord =>
  new Map(
    vectors.map((vector, at) => [hashText(words[at] ?? ''), isBlank(vector) ? [] : pathOf(top, vector)]),
  );

export function learnClusters(words: string[], vectors: Float32Array[]): WordClusters {
  const readable = vectors.filter((vector) => !isBlank(vector));
  shuffle(readable, readable.length, seededRandom());
  let ids = 0;
  const grow = (own: Float32Array[], [count, ...deeper]: number[]): Cluster[] =>
    count === undefined
      ? []
      : split(own, count).map(({ centre, members }) => ({ id: ids++, centre, parts: grow(members, deeper) }));
  const top = grow(readable, BRANCHES);
  return { top, known: sortWords(top, words, vectors) };
}
