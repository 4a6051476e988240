export interface Segment {
  start: number;
  end: number;
  state: number;
  score: number;
}

/**
 * Forward-backward over the ways to cut a run of tokens into labelled segments. State 0 is "no entity",
 * whose segments are one token long. A segment's weight is the product of `link` from the state before it,
 * `begin` at its first token, `inside` at each of its tokens, and `end` at its last.
 *
 * Per-token arrays are indexed `token * states + state`, and `link` `from * states + to`.
 */
export class Lattice {
  readonly begin: Float64Array;
  readonly inside: Float64Array;
  readonly end: Float64Array;
  readonly link: Float64Array;
  /** Weight of everything up to a segment that starts at this token. */
  private readonly entering: Float64Array;
  /** Weight of everything after a segment that ends at this token. */
  private readonly leaving: Float64Array;
  private readonly forward: Float64Array;
  private readonly backward: Float64Array;

  constructor(
    readonly length: number,
    readonly states: number,
  ) {
    const size = length * states;
    const memory = new Float64Array(7 * size + states * states);
    const part = (n: number): Float64Array => memory.subarray(n * size, (n + 1) * size);
    this.begin = part(0);
    this.inside = part(1);
    this.end = part(2);
    this.entering = part(3);
    this.leaving = part(4);
    this.forward = part(5);
    this.backward = part(6);
    this.link = memory.subarray(7 * size);
  }

  /** Call once the weights are set. Rescales `inside` so that all cuts together weigh 1. */
  solve(): void {
    this.runForward();
    this.runBackward();
  }

  private runForward(): void {
    const { length, states, begin, inside, end, link, entering, forward } = this;
    for (let t = 0, row = 0; t < length; t++, row += states) {
      for (let from = 0; from < (t === 0 ? 1 : states); from++) {
        const closed = t === 0 ? 1 : this.closed(row - states + from);
        for (let to = 0; to < states; to++) {
          entering[row + to] = (entering[row + to] ?? 0) + closed * (link[from * states + to] ?? 0);
        }
      }
      let total = 0;
      for (let at = row; at < row + states; at++) {
        entering[at] = (entering[at] ?? 0) * (begin[at] ?? 0);
        const continued = t > 0 && at > row ? (forward[at - states] ?? 0) : 0;
        forward[at] = ((entering[at] ?? 0) + continued) * (inside[at] ?? 0);
        total += (forward[at] ?? 0) * (t === length - 1 ? (end[at] ?? 0) : 1);
      }
      for (let at = row; at < row + states; at++) {
        forward[at] = (forward[at] ?? 0) / total;
        inside[at] = (inside[at] ?? 0) / total;
      }
    }
  }

  private runBackward(): void {
    const { length, states, end, link, leaving, backward } = this;
    for (let t = length - 1, row = t * states; t >= 0; t--, row -= states) {
      const next = row + states;
      const last = t === length - 1;
      for (let to = 0; to < (last ? 0 : states); to++) {
        const opened = this.opened(next + to);
        for (let from = 0; from < states; from++) {
          leaving[row + from] = (leaving[row + from] ?? 0) + opened * (link[from * states + to] ?? 0);
        }
      }
      for (let at = row; at < next; at++) {
        leaving[at] = (last ? 1 : (leaving[at] ?? 0)) * (end[at] ?? 0);
        backward[at] = (leaving[at] ?? 0) + (!last && at > row ? this.onward(at + states) : 0);
      }
    }
  }

  private onward(at: number): number {
    return (this.inside[at] ?? 0) * (this.backward[at] ?? 0);
  }

  /** Weight of all that precedes a boundary after this cell. */
  closed(at: number): number {
    return (this.forward[at] ?? 0) * (this.end[at] ?? 0);
  }

  /** Weight of all that follows a boundary before this cell. */
  opened(at: number): number {
    return (this.begin[at] ?? 0) * this.onward(at);
  }

  chanceOfBegin(at: number): number {
    return (this.entering[at] ?? 0) * this.onward(at);
  }

  chanceOfInside(at: number): number {
    return (this.forward[at] ?? 0) * (this.backward[at] ?? 0);
  }

  chanceOfEnd(at: number): number {
    return (this.forward[at] ?? 0) * (this.leaving[at] ?? 0);
  }

  /** Every entity segment whose probability is at least `least`. */
  segments(least: number): Segment[] {
    const { length, states, inside, entering, leaving } = this;
    const found = [];
    for (let start = 0; start < length; start++) {
      for (let state = 1; state < states; state++) {
        if (this.chanceOfBegin(start * states + state) < least) continue;
        let weight = entering[start * states + state] ?? 0;
        for (let t = start; t < length; t++) {
          weight *= inside[t * states + state] ?? 0;
          const score = Math.min(1, weight * (leaving[t * states + state] ?? 0));
          if (score >= least) found.push({ start, end: t + 1, state, score });
        }
      }
    }
    return found;
  }
}
