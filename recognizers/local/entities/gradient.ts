import type { Cells } from './cells.js';
import type { Lattice } from './lattice.js';
import type { Tag } from './tag-set.js';
import { BEGIN, END, INSIDE, type Tagger } from './tagger.js';
import { segmentAt, type TaggingExample } from './tagging-examples.js';

const RATE = 0.08;
const NEGLIGIBLE = 0.002;

/** One AdaGrad step up the log likelihood; `squares` sums each weight's squared gradients so far. */
function step(values: Float32Array, squares: Float32Array, at: number, gradient: number): void {
  if (Math.abs(gradient) < NEGLIGIBLE) return;
  const square = (squares[at] ?? 0) + gradient * gradient;
  squares[at] = square;
  values[at] = (values[at] ?? 0) + (RATE * gradient) / Math.sqrt(square + 0.1);
}

/** Writes one token's gradient by column, and gives the size of its largest part. */
function gradientAt(
  { set: { tags }, segments }: TaggingExample,
  lattice: Lattice,
  t: number,
  gradient: Float64Array,
): number {
  const gold = segmentAt(segments, t);
  let error = 0;
  gradient.fill(0);
  for (let state = 1; state <= tags.length; state++) {
    const at = t * lattice.states + state;
    const right = gold?.state === state;
    const first = (right && gold.start === t ? 1 : 0) - lattice.chanceOfBegin(at);
    const each = (right ? 1 : 0) - lattice.chanceOfInside(at);
    const last = (right && gold.end === t + 1 ? 1 : 0) - lattice.chanceOfEnd(at);
    error = Math.max(error, Math.abs(first), Math.abs(each), Math.abs(last));
    for (const column of (tags[state - 1] as Tag).columns) {
      gradient[column + BEGIN] = (gradient[column + BEGIN] ?? 0) + first;
      gradient[column + INSIDE] = (gradient[column + INSIDE] ?? 0) + each;
      gradient[column + END] = (gradient[column + END] ?? 0) + last;
    }
  }
  return error;
}

export function learnWeights(
  { weights: { columns, values }, width }: Tagger,
  squares: Float32Array,
  example: TaggingExample,
  { places, bounds }: Cells,
  lattice: Lattice,
): void {
  const gradient = new Float64Array(width);
  for (let t = 0; t < lattice.length; t++) {
    if (gradientAt(example, lattice, t, gradient) < NEGLIGIBLE) continue;
    for (let cell = bounds[t] ?? 0, last = bounds[t + 1] ?? 0; cell < last; cell++) {
      const at = places[cell] ?? 0;
      const column = columns[at] ?? 0;
      for (let part = 0; part < 3; part++) step(values, squares, at + part, gradient[column + part] ?? 0);
    }
  }
}

export function learnLinks({ set, segments }: TaggingExample, squares: Float32Array, lattice: Lattice): void {
  const { length, states, link } = lattice;
  const gradient = new Float64Array(states * states);
  let previous = 0;
  for (let t = 0; t < length; t++) {
    const gold = segmentAt(segments, t);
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
  for (let at = 0; at < gradient.length; at++) step(set.links, squares, at, gradient[at] ?? 0);
}
