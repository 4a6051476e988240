import { seededRandom, shuffle } from '../random.js';

export interface Row {
  ids: Int32Array;
  values: Float32Array;
  label: number;
}

const COST = 2;
const TOLERANCE = 0.1;
const MAX_PASSES = 60;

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
 * One label against the rest, by dual coordinate descent on the squared hinge loss (Hsieh et al., 2008).
 * There is no bias: the label's rows are pushed up to 1 and the others down to 0, which is also what text
 * with no known feature scores. That is what lets a model reject without examples of what to reject.
 */
export function trainOneAgainstRest(rows: Row[], label: number, features: number): Float32Array {
  const weights = new Float32Array(features);
  const alphas = new Float64Array(rows.length);
  const order = Int32Array.from(rows.keys());
  const random = seededRandom();
  const ridge = 1 / (2 * COST);
  let active = rows.length;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const whole = active === rows.length;
    let worst = 0;
    shuffle(order, active, random);
    for (let at = 0; at < active; at++) {
      const i = order[at] ?? 0;
      const row = rows[i] as Row;
      const alpha = alphas[i] ?? 0;
      const sign = row.label === label ? 1 : -1;
      const gradient = sign * dot(weights, row) - (sign > 0 ? 1 : 0) + ridge * alpha;
      if (alpha === 0 && gradient >= 0) {
        if (pass === 0) continue;
        order[at--] = order[--active] ?? 0;
        order[active] = i;
        continue;
      }
      worst = Math.max(worst, Math.abs(gradient));
      alphas[i] = Math.max(0, alpha - gradient / (1 + ridge));
      add(weights, row, sign * ((alphas[i] ?? 0) - alpha));
    }
    if (worst > TOLERANCE / 2) continue;
    if (whole) break;
    active = rows.length;
  }
  return weights;
}
