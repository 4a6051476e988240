// Turns the classifier's margins into chances, in two steps. A logistic regression says whether the text belongs
// to any intent at all, and a softmax shares that chance out among the intents. A small model has too few examples
// to calibrate on, so both were fitted once, across many models, by `npm run calibrate`.
import { FITS } from './calibration-fits.js';

/** What the classifier knows of a text. Label 0 is None, whose margin counts only if it has examples. */
export interface Evidence {
  margins: Float64Array;
  /** The share of the text's n-grams that were seen in training, by weight. */
  familiarity: number;
  /** How many examples each label has. */
  counts: number[];
  /** English models learn from word groups and background sentences too, which shifts their margins. */
  isEnglish: boolean;
  /**
   * By label, if an encoder's scores are part of the margins: how close the text is to the label's centre, and how
   * close its examples are to each other. Where they are much alike, a text must be closer to belong with them.
   */
  meaning?: { closeness: number; cohesion: number }[];
}

export interface Fit {
  /** What the margins are multiplied by before the softmax. */
  sharpness: number;
  /** One for each of `signsOfScope`. */
  weights: number[];
}

/**
 * The share of texts that a model is assumed to have no intent for. The fewer intents, the more that is. It is as
 * much as five intents get, as in clinc150's validation split, but never over a third.
 */
export const shareOutOfScope = (intents: number): number => Math.min(1 / 3, 5 / (5 + intents));

function bestIntent({
  margins,
  counts,
}: Evidence): Record<'best' | 'margin' | 'intents' | 'examples', number> {
  let [best, margin, intents, examples] = [0, -Infinity, 0, 0];
  for (let label = 1; label < counts.length; label++) {
    if (counts[label] === 0) continue;
    if ((margins[label] ?? 0) > margin) [best, margin] = [label, margins[label] ?? 0];
    intents++;
    examples += counts[label] ?? 0;
  }
  return { best, margin, intents, examples };
}

/** What tells whether a text is in scope. Sizes are held to the range of the models that were fitted on. */
export function signsOfScope(evidence: Evidence): number[] {
  const { best, margin, intents, examples } = bestIntent(evidence);
  const meaning = evidence.meaning?.[best];
  const outside = shareOutOfScope(Math.min(intents, 150));
  return [
    1,
    margin,
    margin / intents,
    1 / intents,
    Math.log((1 - outside) / outside),
    Math.log(Math.min(Math.max(examples / intents, 3), 150)),
    evidence.familiarity,
    ...(meaning ? [meaning.closeness, meaning.cohesion] : []),
  ];
}

/** Each label's chance, given that one of them is right. */
export function shares({ margins, counts }: Evidence, sharpness: number): number[] {
  const odds = counts.map((count, label) => (count === 0 ? 0 : Math.exp(sharpness * (margins[label] ?? 0))));
  const total = odds.reduce((sum, value) => sum + value, 0);
  return odds.map((value) => value / total);
}

export const logistic = (weights: number[], signs: number[]): number =>
  1 / (1 + Math.exp(-signs.reduce((sum, sign, i) => sum + sign * (weights[i] ?? 0), 0)));

/**
 * For each label, the chance that it is the right one. What is missing from 1 is the chance that none is.
 * That goes to None only when None leads on its own examples, so rejecting stays the job of the threshold.
 */
export function probabilities(evidence: Evidence): number[] {
  const { margins, counts, familiarity, isEnglish, meaning } = evidence;
  const best = bestIntent(evidence);
  if (best.intents === 0) return counts.map((_, label) => Number(label === 0));

  const { sharpness, weights } = FITS[isEnglish ? 'english' : 'other'][meaning ? 'encoder' : 'plain'];
  // Text that shares next to nothing with the examples is rare in the fit, which would give it a fair chance.
  // To an encoder such text may well be a synonym, or another language.
  const ceiling = meaning ? 1 : Math.min(1, 0.01 + familiarity / 0.05);
  const inScope = ceiling * logistic(weights, signsOfScope(evidence));
  const scores = shares(evidence, sharpness).map((share) => inScope * share);
  if (counts[0] !== 0 && (margins[0] ?? 0) >= best.margin)
    scores[0] = Math.min(1, (scores[0] ?? 0) + 1 - inScope);
  return scores;
}
