import { expect, it } from 'vitest';
import { Lattice } from '../../../recognizers/local/entities/lattice.js';
import { seededRandom } from '../../../recognizers/local/random.js';

it('gives each segment the probability that enumerating every cut does', () => {
  const [length, states] = [5, 3];
  const lattice = new Lattice(length, states);
  const random = seededRandom();
  const { begin, inside, end, link } = lattice;
  for (const weights of [begin, inside, end, link]) weights.set(weights.map(() => 0.1 + 3 * random()));

  let total = 0;
  const sums = new Map<string, number>();
  const enumerate = (start: number, previous: number, weight: number, cut: string[]) => {
    if (start === length) {
      total += weight;
      for (const segment of cut) sums.set(segment, (sums.get(segment) ?? 0) + weight);
      return;
    }
    for (let state = 0; state < states; state++) {
      let open = weight * link[previous * states + state]! * begin[start * states + state]!;
      for (let t = start; t < (state === 0 ? start + 1 : length); t++) {
        open *= inside[t * states + state]!;
        enumerate(t + 1, state, open * end[t * states + state]!, [...cut, `${start} ${t + 1} ${state}`]);
      }
    }
  };
  enumerate(0, 0, 1, []);

  lattice.solve();
  const segments = lattice.segments(0);
  expect(segments).toHaveLength(30);
  for (const segment of segments) {
    expect(segment.score).toBeCloseTo(
      sums.get(`${segment.start} ${segment.end} ${segment.state}`)! / total,
      10,
    );
  }
});
