/** What the classifier knows of a text. Label 0 is None, whose margin counts only if it has examples. */
export interface Evidence {
  margins: Float64Array;
  /** The share of the text's n-grams that were seen in training, by weight. */
  familiarity: number;
  /** How many examples each label has. */
  counts: number[];
}

// Both sets of constants were fitted by maximum likelihood to held-out training and validation lines of public
// sets, across some 250 models of 1 to 150 intents. A small model is too small to calibrate on its own examples.
const SHARPNESS = 11;

/**
 * The chance that the text belongs to any intent. The fit assumed that the fewer intents a bot has, the more
 * of what it hears is out of scope: 30% for up to ten intents, 8% for 150.
 */
function chanceInScope(best: number, familiarity: number, intents: number, examples: number): number {
  const logOdds =
    -1.03 +
    5.88 * best +
    (12.57 * best - 2.19) / intents +
    3.03 * familiarity +
    0.25 * Math.log(Math.min(intents, 150)) -
    0.8 * Math.log(Math.min(Math.max(examples / intents, 5), 150));
  return 1 / (1 + Math.exp(-logOdds));
}

/**
 * For each label, the chance that it is the right one. What is missing from 1 is the chance that none is.
 * That goes to None only when None leads on its own examples, so rejecting stays the job of the threshold.
 */
export function probabilities({ margins, familiarity, counts }: Evidence): number[] {
  let [best, total, intents, examples] = [-Infinity, 0, 0, 0];
  const odds = counts.map((count, label) => {
    if (count === 0) return 0;
    const margin = margins[label] ?? 0;
    if (label > 0) {
      best = Math.max(best, margin);
      intents++;
      examples += count;
    }
    const value = Math.exp(SHARPNESS * margin);
    total += value;
    return value;
  });
  if (intents === 0) return counts.map((_, label) => Number(label === 0));

  const inScope = chanceInScope(best, familiarity, intents, examples);
  const scores = odds.map((value) => (inScope * value) / total);
  if (counts[0] !== 0 && (margins[0] ?? 0) >= best) scores[0] = Math.min(1, (scores[0] ?? 0) + 1 - inScope);
  return scores;
}
