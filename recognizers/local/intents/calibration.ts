/** What the classifier knows of a text. Label 0 is None, whose margin counts only if it has examples. */
export interface Evidence {
  margins: Float64Array;
  /** The share of the text's n-grams that were seen in training, by weight. */
  familiarity: number;
  /** How many examples each label has. */
  counts: number[];
  /** English models learn from word groups and background sentences too, which shifts their margins. */
  isEnglish: boolean;
}

// These constants were fitted by maximum likelihood to held-out training and validation lines of public sets,
// across some 340 models of 1 to 150 intents. A small model is too small to calibrate on its own examples.
const SHARPNESS = 10.5;
const ENGLISH = {
  base: -0.68,
  best: 5.58,
  bestIfFew: 9.29,
  few: 0.92,
  intents: 0.0102,
  examples: -0.66,
  familiarity: 2.11,
};
/** Fitted to the same English sets, with the background and the word groups switched off. */
const OTHER = {
  base: -0.56,
  best: 6.39,
  bestIfFew: 8.39,
  few: -1.99,
  intents: 0.0118,
  examples: -0.7,
  familiarity: 2.05,
};

/**
 * The chance that the text belongs to any intent. The fit assumed that the fewer intents a bot has, the more
 * of what it hears is out of scope: 30% for up to forty intents, under 4% for 150.
 */
function chanceInScope(
  { familiarity, isEnglish }: Evidence,
  best: number,
  intents: number,
  examples: number,
): number {
  const weight = isEnglish ? ENGLISH : OTHER;
  const logOdds =
    weight.base +
    weight.best * best +
    (weight.bestIfFew * best + weight.few) / intents +
    weight.intents * Math.min(intents, 150) +
    weight.examples * Math.log(Math.min(Math.max(examples / intents, 5), 150)) +
    weight.familiarity * familiarity;
  // Text that shares next to nothing with the examples was rare in the fit, which would give it a fair chance.
  return Math.min(1, 0.01 + familiarity / 0.05) / (1 + Math.exp(-logOdds));
}

/**
 * For each label, the chance that it is the right one. What is missing from 1 is the chance that none is.
 * That goes to None only when None leads on its own examples, so rejecting stays the job of the threshold.
 */
export function probabilities(evidence: Evidence): number[] {
  const { margins, counts } = evidence;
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

  const inScope = chanceInScope(evidence, best, intents, examples);
  const scores = odds.map((value) => (inScope * value) / total);
  if (counts[0] !== 0 && (margins[0] ?? 0) >= best) scores[0] = Math.min(1, (scores[0] ?? 0) + 1 - inScope);
  return scores;
}
