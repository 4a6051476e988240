import type { Model } from '../models/model.js';
import type { Tagger } from './entities/tagger.js';
import { trainTagger } from './entities/train-tagger.js';
import { type Classifier, trainClassifier } from './intents/classifier.js';
import { cut, tokenize } from './text/tokenize.js';

/** Plain data, since it crosses from the worker and goes to disk. */
export interface Trained {
  /** In the classifier's order, `None` first. */
  intents: string[];
  classifier: Classifier;
  tagger: Tagger;
}

export function train(model: Model, onProgress: (fraction: number) => void): Trained {
  const intents = [...new Set(['None', ...model.intents, ...model.utterances.map(({ intent }) => intent)])];
  const sentences = model.utterances.map((u) => ({ ...u, tokens: tokenize(cut(u.text)), hints: [] }));
  const classifier = trainClassifier(
    sentences.map(({ tokens, intent }) => ({ tokens, hints: [], label: intents.indexOf(intent) })),
    intents.length,
    (fraction) => onProgress(fraction / 2),
  );
  return {
    intents,
    classifier,
    tagger: trainTagger(sentences, (fraction) => onProgress((1 + fraction) / 2)),
  };
}
