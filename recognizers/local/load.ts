import type { Model, ModelWarning } from '../models/model.js';
import { cacheFile, readCached, writeCached } from './cache.js';
import { showProgress, showWarning } from './terminal.js';
import { trainInWorker } from './train-in-worker.js';
import type { Trained } from './train.js';

export interface LocalRecognizerOptions {
  /** The least score that the best intent needs, from 0 to 1; below it the answer is `None`. */
  threshold?: number;
  /** Where trained models are kept, or `false` to train every time. By default `~/.cache/turnwise`. */
  cacheDir?: string | false;
  /** Stops loading and training. */
  signal?: AbortSignal;
  /** Told how far training is, from 0 to 1. By default it shows on stderr, if that is a terminal. */
  onProgress?: (fraction: number) => void;
  /** Told of faults in the model or the cache that do not stop the recognizer. By default they go to stderr. */
  onWarning?: (warning: ModelWarning) => void;
}

async function trainWithProgress(
  model: Model,
  { signal, onProgress }: LocalRecognizerOptions,
): Promise<Trained> {
  try {
    const trained = await trainInWorker(model, onProgress ?? showProgress, signal);
    onProgress?.(1);
    return trained;
  } finally {
    if (!onProgress) showProgress(1);
  }
}

/** From the cache if it is there. Trouble with the cache is worth a warning, never a failure. */
export async function loadOrTrain(model: Model, options: LocalRecognizerOptions): Promise<Trained> {
  const { cacheDir, onWarning = showWarning } = options;
  if (cacheDir === false) return trainWithProgress(model, options);
  const warn =
    (file: string, what: string) =>
    (error: unknown): undefined => {
      onWarning({ file, message: `${what}: ${error instanceof Error ? error.message : String(error)}` });
    };

  const file = await cacheFile(cacheDir, model).catch(
    warn('cache', 'There is no cache, so every start trains'),
  );
  if (file === undefined) return trainWithProgress(model, options);
  const cached = await readCached(file).catch(
    warn(file, 'Training again, as the cached model cannot be read'),
  );
  if (cached) return cached;
  const trained = await trainWithProgress(model, options);
  await writeCached(file, trained).catch(
    warn(file, 'The trained model was not cached; set cacheDir to a writable folder or to false'),
  );
  return trained;
}
