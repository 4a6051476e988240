export interface Scores {
  name: string;
  /** How often the test set has it. */
  support: number;
  /** `null` when it was never predicted. */
  precision: number | null;
  /** `null` when the test set never has it. */
  recall: number | null;
  f1: number;
}

/** Counts, by name, what was expected, what was predicted and what was both. */
export class Tally {
  readonly #counts = new Map<string, { expected: number; predicted: number; right: number }>();

  add(name: string, what: 'expected' | 'predicted' | 'right'): void {
    const counts = this.#counts.get(name) ?? { expected: 0, predicted: 0, right: 0 };
    counts[what]++;
    this.#counts.set(name, counts);
  }

  /** Worst first, because that is where the work is. */
  scores(): Scores[] {
    return [...this.#counts]
      .map(([name, { expected, predicted, right }]) => ({
        name,
        support: expected,
        precision: predicted ? right / predicted : null,
        recall: expected ? right / expected : null,
        f1: (2 * right) / (expected + predicted),
      }))
      .sort((a, b) => a.f1 - b.f1 || a.name.localeCompare(b.name, 'en'));
  }

  /** Over all names together; `null` when nothing was counted. */
  f1(): number | null {
    const counts = [...this.#counts.values()];
    const total = counts.reduce((sum, { expected, predicted }) => sum + expected + predicted, 0);
    return total ? (2 * counts.reduce((sum, { right }) => sum + right, 0)) / total : null;
  }
}
