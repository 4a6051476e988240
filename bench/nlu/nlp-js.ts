import { createRequire } from 'node:module';
import { seededRandom, shuffle } from '../../recognizers/local/random.js';
import type { Utterance } from '../../recognizers/models/model.js';
import type { Recognizer } from '../../recognizers/recognizer.js';

interface Container {
  use(plugin: unknown): void;
}

interface Nlu {
  train(corpus: { utterance: string; intent: string }[]): Promise<unknown>;
  process(text: string): Promise<{ classifications: { intent: string; score: number }[] }>;
}

const require = createRequire(import.meta.url);
const { containerBootstrap } = require('@nlpjs/core') as { containerBootstrap: () => Container };
const { LangEn } = require('@nlpjs/lang-en') as { LangEn: unknown };
const { NluNeural } = require('@nlpjs/nlu') as { NluNeural: new (settings: object) => Nlu };

/** On its defaults and sorted data nlp.js scores far lower, which would flatter us. */
const TUNED = { learningRate: 0.1, momentum: 0.5, iterations: 60 };
/** The default of its `Nlp` class. */
const THRESHOLD = 0.5;

export async function trainNlpJs(utterances: Utterance[]): Promise<Recognizer> {
  const container = containerBootstrap();
  container.use(LangEn);
  const nlu = new NluNeural({ container, locale: 'en', log: false, useNoneFeature: true, ...TUNED });
  const corpus = utterances.map(({ text, intent }) => ({ utterance: text, intent }));
  shuffle(corpus, corpus.length, seededRandom());
  await nlu.train(corpus);
  return {
    async recognize(text) {
      const { classifications: intents } = await nlu.process(text);
      const { intent, score } = intents[0] ?? { intent: 'None', score: 1 };
      return { text, intent: score < THRESHOLD ? 'None' : intent, score, intents, entities: [] };
    },
  };
}
