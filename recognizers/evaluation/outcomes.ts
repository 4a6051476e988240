import type { Model, Utterance } from '../models/model.js';
import type { Recognition, Recognizer } from '../recognizer.js';

export interface Outcome {
  expected: Utterance;
  actual: Recognition;
}

export async function recognizeAll(recognizer: Recognizer, utterances: Utterance[]): Promise<Outcome[]> {
  const outcomes = [];
  for (const expected of utterances)
    outcomes.push({ expected, actual: await recognizer.recognize(expected.text) });
  return outcomes;
}

/** Splits a model into up to `count` pairs of a smaller model and the utterances left out of it. */
export function splitIntoFolds(model: Model, count: number): { training: Model; test: Utterance[] }[] {
  // Copies of a text stay together, or the test would be in the training set.
  const identity = ({ text }: Utterance): string => text.toLowerCase().replace(/\s+/g, ' ').trim();
  // Dealing the texts out intent by intent gives every fold its share of each.
  const byIntent = model.utterances.toSorted(
    (a, b) => Number(a.intent > b.intent) - Number(a.intent < b.intent),
  );
  const texts = [...new Set(byIntent.map(identity))];
  if (texts.length < 2) throw new Error('cross-validation needs at least two different utterances');
  const foldOf = new Map(texts.map((text, index) => [text, index % count]));
  return Array.from({ length: Math.min(count, texts.length) }, (_, fold) => ({
    training: { ...model, utterances: model.utterances.filter((one) => foldOf.get(identity(one)) !== fold) },
    test: model.utterances.filter((one) => foldOf.get(identity(one)) === fold),
  }));
}
