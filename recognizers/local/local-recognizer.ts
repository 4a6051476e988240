import { fileURLToPath } from 'node:url';
import type { Encoder } from '../encoder/encoder.js';
import { checkNotEmpty } from '../models/empty.js';
import type { Model } from '../models/model.js';
import { readModel } from '../models/read-model.js';
import type { Recognition, RecognizeOptions, Recognizer } from '../recognizer.js';
import { matchPrebuilt, withChildDefinitions } from './entities/rules.js';
import { interpret } from './interpret.js';
import { languageWarning, loadEncoder } from './load-encoder.js';
import { loadOrTrain, type LocalRecognizerOptions } from './load.js';
import { showWarning } from './terminal.js';
import type { Trained } from './train.js';
import type { Warn } from './warn.js';

export type { LocalRecognizerOptions };

const DEFAULT_THRESHOLD = 0.45;

/** Finds intents and entities in this process, with a model trained from a file of examples. */
export class LocalRecognizer<Intent extends string = string> implements Recognizer<Intent> {
  /** The model's intents; `None` is among them only if the model declares it. */
  readonly intents: readonly Intent[];
  readonly threshold: number;
  readonly entityNames: readonly string[];
  readonly #trained: Trained;
  readonly #culture?: string;
  readonly #warn: Warn;
  readonly #encoder?: Encoder;

  private constructor(model: Model, trained: Trained, threshold: number, warn: Warn, encoder?: Encoder) {
    this.intents = [...new Set([...model.intents, ...trained.intents.slice(1)])] as Intent[];
    this.threshold = threshold;
    const definitions = model.entities.flatMap(withChildDefinitions);
    this.entityNames = [...new Set(definitions.flatMap(({ name, roles }) => [name, ...roles]))];
    this.#trained = trained;
    this.#culture = model.culture;
    this.#warn = warn;
    this.#encoder = encoder;
  }

  get intentNames(): readonly string[] {
    return this.intents;
  }

  /** Takes any file that `readModel` does. */
  static async fromFile<Intent extends string = string>(
    path: string | URL,
    options: LocalRecognizerOptions = {},
  ): Promise<LocalRecognizer<Intent>> {
    const model = await readModel(path, { signal: options.signal });
    return LocalRecognizer.#load(model, path instanceof URL ? fileURLToPath(path) : path, options);
  }

  static fromModel<Intent extends string = string>(
    model: Model,
    options: LocalRecognizerOptions = {},
  ): Promise<LocalRecognizer<Intent>> {
    return LocalRecognizer.#load(model, 'model', options);
  }

  static async #load<Intent extends string>(
    model: Model,
    file: string,
    options: LocalRecognizerOptions,
  ): Promise<LocalRecognizer<Intent>> {
    const { threshold = DEFAULT_THRESHOLD, onWarning = showWarning, signal } = options;
    if (!(threshold >= 0 && threshold <= 1))
      throw new RangeError(`The threshold must be from 0 to 1, not ${threshold}.`);
    checkNotEmpty(model, file);
    signal?.throwIfAborted();
    for (const warning of model.warnings) onWarning(warning);
    const encoder = options.encoder ? await loadEncoder(options) : undefined;
    const trained = await loadOrTrain(model, options, encoder);
    signal?.throwIfAborted();

    const told = new Set<string>();
    const warnOnce: Warn = (message) => {
      if (!told.has(message)) onWarning({ file, message });
      told.add(message);
    };
    for (const message of trained.warnings) warnOnce(message);
    const mismatch = languageWarning(options, trained.classifier.vocabulary.language, model.culture);
    if (mismatch) warnOnce(mismatch);
    // The prebuilt entities' libraries take a second to load, which the first message should not wait for.
    matchPrebuilt(trained.rules, 'at 3 tomorrow', { locale: model.culture }).catch((error: unknown) =>
      warnOnce(String(error)),
    );
    return new LocalRecognizer(model, trained, threshold, warnOnce, encoder);
  }

  /** Reads the first 500 characters of the text. */
  async recognize(text: string, options: RecognizeOptions = {}): Promise<Recognition<Intent>> {
    if (typeof text !== 'string')
      throw new TypeError(`The text to recognize must be a string, not ${typeof text}.`);
    options.signal?.throwIfAborted();
    const locale = options.locale || this.#culture;
    const encoder = this.#encoder;
    const { intents, entities } = await interpret(
      this.#trained,
      text,
      { ...options, locale },
      this.#warn,
      encoder && ((texts) => encoder.embed(texts, options.signal)),
    );
    const { intent, score } = intents[0] ?? { intent: 'None', score: 1 };
    return {
      text,
      intent: score < this.threshold ? 'None' : intent,
      score,
      intents,
      entities,
    } as Recognition<Intent>;
  }
}
