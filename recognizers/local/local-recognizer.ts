import type { Model, ModelWarning } from '../models/model.js';
import { readModel } from '../models/read-model.js';
import type { Recognition, RecognizeOptions, Recognizer } from '../recognizer.js';
import { intentContext, tag } from './entities/tagger.js';
import { classify } from './intents/classifier.js';
import { cut, tokenize } from './text/tokenize.js';
import { trainInWorker } from './train-in-worker.js';
import type { Trained } from './train.js';

export interface LocalRecognizerOptions {
  /** The least score that the best intent needs; below it the answer is `None`. */
  threshold?: number;
  /** Where trained models are kept, or `false` to train every time. */
  cacheDir?: string | false;
  signal?: AbortSignal;
  /** Told how far training is, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  onWarning?: (warning: ModelWarning) => void;
}

export class LocalRecognizer<Intent extends string = string> implements Recognizer<Intent> {
  private constructor(
    private readonly trained: Trained,
    /** The model's intents; `None` is among them only if the model declares it. */
    readonly intents: readonly Intent[],
    readonly threshold: number,
  ) {}

  static async fromFile<Intent extends string = string>(
    path: string | URL,
    options?: LocalRecognizerOptions,
  ): Promise<LocalRecognizer<Intent>> {
    return LocalRecognizer.fromModel(await readModel(path), options);
  }

  static async fromModel<Intent extends string = string>(
    model: Model,
    options: LocalRecognizerOptions = {},
  ): Promise<LocalRecognizer<Intent>> {
    for (const warning of model.warnings) options.onWarning?.(warning);
    const trained = await trainInWorker(model, (fraction) => options.onProgress?.(fraction), options.signal);
    return new LocalRecognizer(trained, model.intents as Intent[], options.threshold ?? 0.4);
  }

  async recognize(text: string, options: RecognizeOptions = {}): Promise<Recognition<Intent>> {
    options.signal?.throwIfAborted();
    const tokens = await Promise.resolve(tokenize(cut(text)));
    const scores = classify(this.trained.classifier, { tokens, hints: [] });
    const intents = this.trained.intents
      .map((intent, i) => ({ intent: intent as Intent | 'None', score: scores[i] ?? 0 }))
      .sort((a, b) => b.score - a.score);
    const best = intents[0] ?? { intent: 'None', score: 1 };
    const entities = tag(this.trained.tagger, { text, tokens, hints: [] }, intentContext(best.intent), {
      start: 0,
      end: text.length,
    })
      .map((found) => ({
        ...found,
        text: text.slice(found.start, found.end),
        value: text.slice(found.start, found.end),
      }))
      .sort((a, b) => a.start - b.start);
    return {
      text,
      intent: best.score < this.threshold ? 'None' : best.intent,
      score: best.score,
      intents,
      entities,
    };
  }
}
