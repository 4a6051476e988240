import type { EntityLabel, Utterance } from '../../recognizers/models/model.js';
import type { Recognition } from '../../recognizers/recognizer.js';
import type { Figure } from './sets.js';

export interface Answer {
  expected: Utterance;
  actual: Recognition;
}

const percent = (answers: Answer[], isRight: (answer: Answer) => boolean): number =>
  (100 * answers.filter(isRight).length) / answers.length;

const hasRightIntent = ({ expected, actual }: Answer): boolean => actual.intent === expected.intent;
const ranksRightFirst = ({ expected, actual }: Answer): boolean =>
  actual.intents[0]?.intent === expected.intent;

function entityF1(answers: Answer[]): number {
  const key = ({ entity, start, end }: EntityLabel): string => `${entity} ${start} ${end}`;
  let [right, total] = [0, 0];
  for (const { expected, actual } of answers) {
    const found = new Set(actual.entities.map(key));
    right += expected.entities.filter((label) => found.has(key(label))).length;
    total += expected.entities.length + actual.entities.length;
  }
  return (200 * right) / total;
}

export function figures(answers: Answer[]): Record<Figure, number> {
  const inScope = answers.filter(({ expected }) => expected.intent !== 'None');
  const outOfScope = answers.filter(({ expected }) => expected.intent === 'None');
  return {
    'top-ranked intent': percent(inScope, ranksRightFirst),
    'in-scope accuracy': percent(inScope, hasRightIntent),
    'None recall': percent(outOfScope, hasRightIntent),
    'overall accuracy': percent(answers, hasRightIntent),
    'entity F1': entityF1(answers),
  };
}

/** Expected calibration error, in points: how far the top score is from how often it is right, over ten bins. */
export function calibrationError(answers: Answer[]): number {
  const gaps = new Array<number>(10).fill(0);
  for (const answer of answers) {
    const score = answer.actual.intents[0]?.score ?? 0;
    const bin = Math.min(9, Math.floor(score * 10));
    gaps[bin] = (gaps[bin] ?? 0) + score - Number(ranksRightFirst(answer));
  }
  return (100 * gaps.reduce((sum, gap) => sum + Math.abs(gap), 0)) / answers.length;
}
