// A common feature has weights for every entity, of which few matter in one intent. They are picked out once for a
// sentence, and serve both to score it and to learn from it.
import type { SparseMatrix } from '../sparse-matrix.js';
import { lookUp, type HashIndex } from '../text/hash.js';
import type { TagSet } from './tag-set.js';

/** Where in the tagger's weights each token's are: those of token `t` from `bounds[t]` up to `bounds[t + 1]`. */
export interface Cells {
  /** Each is the first of three, for the beginning, inside and end of a segment. */
  places: Int32Array;
  bounds: number[];
}

/** Shared between calls, since allocating it would cost more than the rest of one. */
let memory = new Int32Array(1024);

function reserve(size: number): Int32Array {
  if (memory.length >= size) return memory;
  const larger = new Int32Array(2 * size);
  larger.set(memory);
  return (memory = larger);
}

/** The next call overwrites the result. */
export function findCells(
  { features, weights: { offsets, columns } }: { features: HashIndex; weights: SparseMatrix },
  { inUse }: TagSet,
  hashesByToken: number[][],
  isKept?: () => boolean,
): Cells {
  const bounds = [0];
  let count = 0;
  for (const hashes of hashesByToken) {
    const places = reserve(count + hashes.length * inUse.length);
    for (const hash of hashes) {
      const row = lookUp(features, hash);
      if (row < 0 || isKept?.() === false) continue;
      for (let at = offsets[row] ?? 0, end = offsets[row + 1] ?? 0; at < end; at += 3) {
        // Written in any case and kept only if in use, as the processor could not foresee a branch.
        places[count] = at;
        count += inUse[columns[at] ?? 0] ?? 0;
      }
    }
    bounds.push(count);
  }
  return { places: memory, bounds };
}
