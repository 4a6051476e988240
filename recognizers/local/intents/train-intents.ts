import type { EntityLabel } from '../../models/model.js';
import { type Classifier, trainClassifier } from './classifier.js';
import { frameOf } from './frames.js';
import { trainMeanings } from './meanings.js';
import type { Phrase } from './ngrams.js';

export interface Classifiers {
  classifier: Classifier;
  /** The learned entities that can be any text, and a classifier for texts with those blanked out. */
  frames?: { entities: Set<string>; classifier: Classifier };
}

type Line = Phrase & { intent: string };

interface Lessons {
  intents: string[];
  examples: (Line & { entities: EntityLabel[] })[];
  /** The intents' names and the patterns' wordings. */
  extras: Line[];
  open: Set<string>;
  /** With an encoder: those of the examples, and then those of the extras. */
  vectors?: Float32Array[];
}

export function trainIntents(
  { intents, examples, extras, open, vectors }: Lessons,
  onProgress: (fraction: number) => void,
): Classifiers {
  const labels = new Map(intents.map((intent, label) => [intent, label]));
  const labelled = (lines: Line[]): (Phrase & { label: number })[] =>
    [...lines, ...extras].map(({ tokens, hints, intent }) => ({
      tokens,
      hints,
      label: labels.get(intent) ?? 0,
    }));
  const stages = 1 + Number(vectors !== undefined) + Number(open.size > 0);
  const stage = (at: number) => (fraction: number) => onProgress((at + fraction) / stages);

  const lines = labelled(examples);
  const classifier = trainClassifier(lines, intents, stage(0));
  if (vectors) {
    const meanings = lines.map(({ label }, at) => ({
      label,
      meaning: vectors[at] as Float32Array,
      isMadeUp: at >= examples.length,
    }));
    classifier.meanings = trainMeanings(meanings, intents.length, stage(1));
  }
  if (open.size === 0) return { classifier };

  // A classifier of their own, because frames would blunt the first where an entity's words do tell the intent.
  const framed = examples.flatMap((example) => {
    const frame = frameOf(
      example,
      example.entities.filter(({ entity }) => open.has(entity)),
    );
    return frame ? { ...frame, intent: example.intent } : [];
  });
  const forFrames = trainClassifier(labelled([...examples, ...framed]), intents, stage(stages - 1));
  return { classifier, frames: { entities: open, classifier: forFrames } };
}
