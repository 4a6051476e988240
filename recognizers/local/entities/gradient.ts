import type { Lattice } from './lattice.js';
import { BEGIN, END, INSIDE, type Tagger } from './tagger.js';
import type { TaggingExample } from './tagging-examples.js';

const RATE = 0.08;
const NEGLIGIBLE = 0.002;

/** One AdaGrad step up the log likelihood; `squares` sums each weight's squared gradients so far. */
function step(values: Float32Array, squares: Float32Array, at: number, gradient: number): void {
  if (Math.abs(gradient) < NEGLIGIBLE) return;
  const square = (squares[at] ?? 0) + gradient * gradient;
  squares[at] = square;
  values[at] = (values[at] ?? 0) + (RATE * gradient) / Math.sqrt(square + 0.1);
}

export function learnWeights(
  tagger: Tagger,
  squares: Float32Array,
  example: TaggingExample,
  rows: number[][],
  lattice: Lattice,
): void {
  const { offsets, columns, values } = tagger.weights;
  const { inUse } = example.set;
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
      for (let at = offsets[row] ?? 0, end = offsets[row + 1] ?? 0; at < end; at += 3) {
        const column = columns[at] ?? 0;
        if (inUse[column] === 0) continue;
        for (let part = BEGIN; part <= END; part++)
          step(values, squares, at + part, gradient[column + part] ?? 0);
      }
    }
  });
}

export function learnLinks({ set, segments }: TaggingExample, squares: Float32Array, lattice: Lattice): void {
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
