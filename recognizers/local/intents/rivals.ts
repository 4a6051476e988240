// Training each label against every other row takes time in proportion to labels times rows. Few of those rows
// matter, though: the ones that resemble the label's own, and enough of the rest to learn what is merely common.
// So in a very large model each label is trained against a fixed number of rivals. That costs a few tenths of a
// point, which is why smaller models use every row.
import { seededRandom } from '../random.js';
import { addRow, fromColumns } from '../sparse-matrix.js';
import type { Row } from './svm.js';

const MAX_LABELS_TIMES_ROWS = 4_000_000;
const SIMILAR = 1500;
const RANDOM = 2000;
/** How many entries of the index one search may read. */
const SEARCH_BUDGET = 100_000;

/** How much each row resembles these. */
export type Resemblance = (own: Row[]) => Float64Array;

/** Gives, for some labels, the rows to train them on: their own and their rivals. */
export function rivalFinder(
  rows: Row[],
  labelCount: number,
  prepare: () => Resemblance,
): (labels: Set<number>) => Row[] {
  if (labelCount * rows.length <= MAX_LABELS_TIMES_ROWS || rows.length <= SIMILAR + RANDOM) return () => rows;
  const resemblance = prepare();
  const byLabel = Array.from({ length: labelCount }, (): number[] => []);
  rows.forEach(({ label }, at) => byLabel[label]?.push(at));
  const random = seededRandom();
  return (labels) => {
    const own = [...labels].flatMap((label) => byLabel[label] ?? []);
    const scores = resemblance(own.map((at) => rows[at] as Row));
    // The score that about that many rows exceed, told from a sample because sorting them all is slow.
    const sample = Float64Array.from(
      { length: RANDOM },
      () => scores[Math.floor(random() * rows.length)] ?? 0,
    );
    const least = sample.sort().at(-Math.ceil((RANDOM * SIMILAR) / rows.length)) ?? 0;
    for (let drawn = 0; drawn < RANDOM; drawn++) scores[Math.floor(random() * rows.length)] = Infinity;
    for (const at of own) scores[at] = Infinity;
    const chosen: Row[] = [];
    for (let at = 0; at < rows.length; at++) if ((scores[at] ?? 0) > least) chosen.push(rows[at] as Row);
    return chosen;
  };
}

/** As a search engine would find it, through an index from each feature to the rows that have it. */
export function sharedFeatures(rows: Row[], features: number): Resemblance {
  const index = fromColumns(
    rows.map(({ ids, values }) => ({ rows: ids, values })),
    features,
  );
  const rowsWith = (feature: number): number =>
    (index.offsets[feature + 1] ?? 0) - (index.offsets[feature] ?? 0);
  return (own) => {
    const query = new Map<number, number>();
    for (const { ids, values } of own)
      ids.forEach((id, i) => query.set(id, (query.get(id) ?? 0) + (values[i] ?? 0)));
    const scores = new Float64Array(rows.length);
    let budget = SEARCH_BUDGET;
    // The features that are most particular to these labels come first.
    for (const [feature, weight] of [...query].sort(([a, x], [b, y]) => y / rowsWith(b) - x / rowsWith(a))) {
      addRow(index, feature, weight, scores);
      budget -= rowsWith(feature);
      if (budget < 0) break;
    }
    return scores;
  };
}

/**
 * Numbers the features of some rows afresh, from 0. A label's rivals have few of a large model's features, and
 * weights for all of them would neither fit the processor's cache nor be quick to go through afterwards.
 * `original` gives each new number's old one. The next call overwrites the result.
 */
export function renumberer(features: number): (rows: Row[]) => { rows: Row[]; original: Int32Array } {
  const renamed = new Int32Array(features);
  const original = new Int32Array(features);
  let memory = new Int32Array();
  return (rows) => {
    const cells = rows.reduce((sum, { ids }) => sum + ids.length, 0);
    if (memory.length < cells) memory = new Int32Array(2 * cells);
    let [used, count] = [0, 0];
    const renumbered = rows.map(({ ids, values, label }) => {
      const own = memory.subarray(used, (used += ids.length));
      for (let i = 0; i < ids.length; i++) {
        const id = ids[i] ?? 0;
        let number = renamed[id] ?? 0;
        // A number left from an earlier call does not lead back to this feature.
        if (number >= count || original[number] !== id) original[(number = renamed[id] = count++)] = id;
        own[i] = number;
      }
      return { ids: own, values, label };
    });
    return { rows: renumbered, original: original.subarray(0, count) };
  };
}
