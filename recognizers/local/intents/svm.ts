import { seededRandom, shuffle } from '../random.js';

export interface Row {
  ids: Int32Array;
  values: Float32Array;
  label: number;
}

/** The score that a side's rows are pushed to, and what falling short costs. */
const OWN = { sign: 1, margin: 1, cost: 4 };
const OTHER = { sign: -1, margin: 0.2, cost: 2 };
const TOLERANCE = 0.08;
const MAX_PASSES = 20;
const SAMPLE = 1500;
const SWEEPS = 2;

function dot(weights: Float32Array, { ids, values }: Row): number {
  let sum = 0;
  for (let i = 0; i < ids.length; i++) sum += (weights[ids[i] ?? 0] ?? 0) * (values[i] ?? 0);
  return sum;
}

function add(weights: Float32Array, { ids, values }: Row, factor: number): void {
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i] ?? 0;
    weights[id] = (weights[id] ?? 0) + factor * (values[i] ?? 0);
  }
}

/**
 * Some labels against the rest, by dual coordinate descent on the squared hinge loss (Hsieh et al., 2008).
 * There is no bias: text with no known feature scores 0, which is close to where the other labels' rows are
 * pushed. That is what lets a model reject without examples of what to reject, even with a single intent.
 */
export function trainAgainstRest(rows: Row[], labels: Set<number>, features: number): Float32Array {
  const weights = new Float32Array(features);
  const alphas = new Float64Array(rows.length);
  const random = seededRandom();
  const own = rows.map(({ label }) => labels.has(label));
  const isOwn = (i: number): boolean => own[i] === true;

  /** Gives the size of the correction that the row needed. */
  const fit = (i: number): number => {
    const row = rows[i] as Row;
    const alpha = alphas[i] ?? 0;
    const { sign, margin, cost } = isOwn(i) ? OWN : OTHER;
    const ridge = 1 / (2 * cost);
    const gradient = sign * dot(weights, row) - margin + ridge * alpha;
    if (alpha === 0 && gradient >= 0) return 0;
    alphas[i] = Math.max(0, alpha - gradient / (1 + ridge));
    add(weights, row, sign * ((alphas[i] ?? 0) - alpha));
    return Math.abs(gradient);
  };

  const settle = (start: number[], passes: number): void => {
    let active = start;
    for (let pass = 0, worst = Infinity; pass < passes && worst > TOLERANCE; pass++) {
      shuffle(active, active.length, random);
      worst = active.reduce((most, i) => Math.max(most, fit(i)), 0);
      active = active.filter((i) => isOwn(i) || alphas[i] !== 0);
    }
  };

  // Few of the other labels' rows ever matter. Start from a sample of them, then sweep for those that were missed.
  const all = [...rows.keys()];
  settle(
    all.filter((i) => isOwn(i) || random() < SAMPLE / rows.length),
    3,
  );
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    settle(
      all.filter((i) => isOwn(i) || alphas[i] !== 0 || dot(weights, rows[i] as Row) > -OTHER.margin),
      MAX_PASSES,
    );
  }
  return weights;
}
