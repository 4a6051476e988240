import { expect, it } from 'vitest';
import { dot, toUnitLength } from '../../../recognizers/encoder/vectors.js';
import { trainMeanings } from '../../../recognizers/local/intents/meanings.js';
import { seededRandom } from '../../../recognizers/local/random.js';
import { renumberer, rivalFinder, sharedFeatures } from '../../../recognizers/local/intents/rivals.js';

/** Every row has feature 0 and its label's feature. Labels 2n and 2n + 1 also share one. */
function model(labels: number, perLabel: number) {
  const rows = Array.from({ length: labels * perLabel }, (_, at) => {
    const label = at % labels;
    return {
      label,
      ids: Int32Array.of(0, 1 + label, 1 + labels + (label >> 1)),
      values: Float32Array.of(1, 1, 1),
    };
  });
  return { rows, rowsFor: rivalFinder(rows, labels, () => sharedFeatures(rows, 1 + 2 * labels)) };
}

it('trains a label of an ordinary model on every row', () => {
  const { rows, rowsFor } = model(150, 100);
  expect(rowsFor(new Set([7]))).toBe(rows);
});

it.each([500, 2000])(
  'trains a label among %i on its own rows, those like them, and a bounded sample',
  (labels) => {
    const chosen = model(labels, 50).rowsFor(new Set([7]));
    expect(chosen.filter(({ label }) => label === 7)).toHaveLength(50);
    expect(chosen.filter(({ label }) => label === 6)).toHaveLength(50);
    expect(new Set(chosen.map(({ label }) => label)).size).toBeGreaterThan(400);
    expect(chosen.length).toBeLessThan(4000);
  },
);

it('tells apart the meanings of a model so large that it is trained on rivals', () => {
  const random = seededRandom();
  const centres = Array.from({ length: 300 }, () => Float32Array.from({ length: 16 }, () => random() - 0.5));
  const near = (centre) => toUnitLength(centre.map((value) => value + 0.1 * (random() - 0.5)));
  const examples = centres.flatMap((centre, label) =>
    Array.from({ length: 50 }, () => ({ meaning: near(centre), label })),
  );
  const meanings = trainMeanings(examples, centres.length, () => undefined);
  // By the trained weights alone: the centres and the nearest examples would be right without any training.
  const leaders = centres.map((centre) => {
    const vector = near(centre);
    const margins = meanings.map(({ weights }) => dot(vector, weights) + 0.4 * weights.at(-1));
    return margins.indexOf(Math.max(...margins));
  });
  expect(leaders).toEqual([...centres.keys()]);
});

it("numbers each label's features afresh, whatever the label before had", () => {
  const renumber = renumberer(100);
  const numbered = (...lists: number[][]) => {
    const { rows, original } = renumber(
      lists.map((ids) => ({ ids: Int32Array.from(ids), values: new Float32Array(ids), label: 0 })),
    );
    return [rows.map(({ ids }) => [...ids]), [...original]];
  };
  expect(numbered([70, 5], [5, 0])).toEqual([
    [
      [0, 1],
      [1, 2],
    ],
    [70, 5, 0],
  ]);
  expect(numbered([0, 9, 5, 70], [9, 1, 2, 3])).toEqual([
    [
      [0, 1, 2, 3],
      [1, 4, 5, 6],
    ],
    [0, 9, 5, 70, 1, 2, 3],
  ]);
});
