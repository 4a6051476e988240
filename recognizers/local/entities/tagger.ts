import type { SparseMatrix } from '../sparse-matrix.js';
import { withOwnPunctuation } from '../text/own-punctuation.js';
import type { HashIndex } from '../text/hash.js';
import { dropOverlaps, type Span, type Token } from '../text/tokenize.js';
import { type Cells, findCells } from './cells.js';
import { joinPieces } from './join-pieces.js';
import { type KnownValues, withKnownValues } from './known-values.js';
import { Lattice } from './lattice.js';
import type { Tag, TagSet } from './tag-set.js';
import { type Sentence, TokenFeatures } from './token-features.js';
import { joinRuns } from './unbroken.js';

/** A conditional random field over segments, with one set of weights for all intents and parent entities. */
export interface Tagger {
  contexts: Map<string, TagSet>;
  words: Set<number>;
  /** The punctuation that some label begins or ends with. No other is left at an entity's edge. */
  edges: Set<number>;
  values: KnownValues;
  /** Open entities that are labelled often, but never twice in a sentence. */
  single: Set<string>;
  /** The kinds of run, such as addresses and quotations, that are read as one token. */
  unbroken: Set<string>;
  features: HashIndex;
  weights: SparseMatrix;
  width: number;
}

export interface Tagged extends Span {
  entity: string;
  role?: string;
  score: number;
}

export const [BEGIN, INSIDE, END] = [0, 1, 2];
/** A segment is kept if it is likely, or if only its extent or role is in doubt: its tokens probably are that entity. */
const LEAST = { score: 0.3, scoreIfPresent: 0.04, presence: 0.5 };

const exp = (score: number): number => Math.exp(Math.max(-40, Math.min(40, score)));

function sumWeights(
  { columns, values }: SparseMatrix,
  { places, bounds }: Cells,
  token: number,
  sums: Float64Array,
): void {
  sums.fill(0);
  for (let cell = bounds[token] ?? 0, last = bounds[token + 1] ?? 0; cell < last; cell++) {
    const at = places[cell] ?? 0;
    const column = columns[at] ?? 0;
    sums[column + BEGIN] = (sums[column + BEGIN] ?? 0) + (values[at + BEGIN] ?? 0);
    sums[column + INSIDE] = (sums[column + INSIDE] ?? 0) + (values[at + INSIDE] ?? 0);
    sums[column + END] = (sums[column + END] ?? 0) + (values[at + END] ?? 0);
  }
}

/** `allows` can keep an entity away from a token. */
export function buildLattice(
  { weights, width }: Tagger,
  { tags, links }: TagSet,
  cells: Cells,
  allows?: (entity: string, token: number) => boolean,
): Lattice {
  const lattice = new Lattice(cells.bounds.length - 1, tags.length + 1);
  const sums = new Float64Array(width);
  const { begin, inside, end, link } = lattice;
  for (let token = 0, at = 0; token < lattice.length; token++) {
    sumWeights(weights, cells, token, sums);
    begin[at] = inside[at] = end[at] = 1;
    at++;
    for (const { entity, columns } of tags) {
      let first = 0;
      // A role shows at a segment's edges. Inside, the commoner role would just win by one vote a token.
      const each = (sums[INSIDE] ?? 0) + (sums[(columns[1] ?? 0) + INSIDE] ?? 0);
      let last = 0;
      for (const column of columns) {
        first += sums[column + BEGIN] ?? 0;
        last += sums[column + END] ?? 0;
      }
      begin[at] = exp(first);
      inside[at] = allows?.(entity, token) === false ? 0 : exp(each);
      end[at++] = exp(last);
    }
  }
  for (let i = 0; i < links.length; i++) link[i] = exp(links[i] ?? 0);
  lattice.solve();
  return lattice;
}

/** The tokens that a span of text touches. */
export function tokenRange(tokens: Token[], span: Span): Span {
  const start = tokens.findIndex((token) => token.end > span.start);
  const end = tokens.findLastIndex((token) => token.start < span.end) + 1;
  return start < 0 || end <= start ? { start: 0, end: 0 } : { start, end };
}

export const intentContext = (intent: string): string => `#${intent}`;
export const entityContext = (entity: string): string => `@${entity}`;

/** The states of every role of the entity, or family, that a state belongs to. */
const rolesLike = ({ tags }: TagSet, state: number): number[] =>
  tags.flatMap(({ columns }, at) => (columns[1] === tags[state - 1]?.columns[1] ? at + 1 : []));

/** The entities within a span of the text, each scored by the probability of its exact extent and tag. */
export function tag(
  tagger: Tagger,
  written: Sentence,
  context: string,
  within: Span,
  allows: (entity: string, token: Span) => boolean,
): Tagged[] {
  const set = tagger.contexts.get(context);
  if (!set) return [];
  const sentence = joinRuns(withKnownValues(tagger.values, written), tagger.unbroken, within);
  const scope = { context, ...tokenRange(sentence.tokens, within) };
  const hashes = new TokenFeatures(sentence, scope).read((token) => !tagger.words.has(token.hash));
  const lattice = buildLattice(tagger, set, findCells(tagger, set, hashes), (entity, at) =>
    allows(entity, sentence.tokens[scope.start + at] as Token),
  );
  const segments = lattice.segments(LEAST.scoreIfPresent).filter(({ start, end, state, score }) => {
    let presence = 0;
    for (const role of rolesLike(set, state))
      for (let at = start; at < end; at++) presence += lattice.chanceOfInside(at * lattice.states + role);
    return score >= LEAST.score || presence / (end - start) >= LEAST.presence;
  });
  const isFirm = ({ kind, hash }: Token): boolean => kind !== 'punctuation' || tagger.edges.has(hash);
  const best = dropOverlaps(segments.sort((a, b) => b.score - a.score));
  return joinPieces(best, (state) => tagger.single.has(set.tags[state - 1]?.entity ?? '')).flatMap(
    ({ start, end, state, score }) => {
      const { entity, role } = set.tags[state - 1] as Tag;
      const firm = sentence.tokens.slice(scope.start + start, scope.start + end).filter(isFirm);
      const [first, last] = [firm[0], firm.at(-1)];
      if (!first || !last) return [];
      // The marks around a quoted value are not part of it.
      if (first === last && first.quoted)
        return { entity, ...(role !== undefined && { role }), ...first.quoted, score };
      const span = { start: first.start, end: last.end };
      const whole = withOwnPunctuation(sentence.text, span);
      // Only punctuation that the tagger itself took in comes back.
      const from = Math.max(whole.start, sentence.tokens[scope.start + start]?.start ?? 0);
      const to = Math.min(whole.end, sentence.tokens[scope.start + end - 1]?.end ?? 0);
      return { entity, ...(role !== undefined && { role }), start: from, end: to, score };
    },
  );
}
