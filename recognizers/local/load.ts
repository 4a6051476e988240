import type { Encoder } from '../encoder/encoder.js';
import type { Model } from '../models/model.js';
import { cacheFile, readCached, vectorsFile, writeCached } from './cache.js';
import { embedExamples, type Embeddings } from './embed-examples.js';
import type { EncoderOptions } from './load-encoder.js';
import { showWarning, withProgress } from './terminal.js';
import { inWorker } from './train-in-worker.js';
import type { Embed, Trained } from './train.js';

export interface LocalRecognizerOptions extends EncoderOptions {
  /** The least score that the best intent needs, from 0 to 1; below it the answer is `None`. */
  threshold?: number;
  /** Told how far training is, from 0 to 1. By default it shows on stderr, if that is a terminal. */
  onProgress?: (fraction: number) => void;
}

interface CacheEntry<Content> {
  content?: Content;
  save?: (content: Content) => Promise<void>;
}

/** Trouble with the cache is worth a warning, never a failure. */
async function openEntry<Content>(
  what: string,
  fileIn: (folder?: string) => Promise<string>,
  { cacheDir, onWarning = showWarning }: LocalRecognizerOptions,
): Promise<CacheEntry<Content>> {
  if (cacheDir === false) return {};
  const warn =
    (file: string, problem: string) =>
    (error: unknown): undefined => {
      onWarning({ file, message: `${problem}: ${error instanceof Error ? error.message : String(error)}` });
    };
  const file = await fileIn(cacheDir).catch(warn('cache', 'There is no cache, so every start trains'));
  if (file === undefined) return {};
  return {
    content: await readCached<Content>(file).catch(
      warn(file, `Training again, as the cached ${what} cannot be read`),
    ),
    save: (content) =>
      writeCached(file, content).catch(
        warn(file, `The ${what} was not cached; set cacheDir to a writable folder or to false`),
      ),
  };
}

/** The share of the progress that embedding gets. */
const EMBEDDING = 0.7;

function trainAnew(
  model: Model,
  options: LocalRecognizerOptions,
  onProgress: (fraction: number) => void,
  encoder?: Encoder,
): Promise<Trained> {
  const { signal } = options;
  if (!encoder) return inWorker({ model, hasEncoder: false }, onProgress, signal);
  const embed: Embed = (texts) =>
    encoder.embed(texts, signal, (fraction) => onProgress(EMBEDDING * fraction));
  const openKept = (): Promise<CacheEntry<Embeddings>> =>
    openEntry('list of embeddings', (folder) => vectorsFile(folder, encoder.files.id), options);
  return inWorker(
    { model, hasEncoder: true },
    (fraction) => onProgress(EMBEDDING + (1 - EMBEDDING) * fraction),
    signal,
    async (texts) => embedExamples(texts, embed, await openKept()),
  );
}

export async function loadOrTrain(
  model: Model,
  options: LocalRecognizerOptions,
  encoder?: Encoder,
): Promise<Trained> {
  const { content, save } = await openEntry<Trained>(
    'model',
    (folder) => cacheFile(folder, model, encoder?.files.id),
    options,
  );
  if (content) return content;
  const trained = await withProgress('Training the recognizer', options.onProgress, (onProgress) =>
    trainAnew(model, options, onProgress, encoder),
  );
  await save?.(trained);
  return trained;
}
