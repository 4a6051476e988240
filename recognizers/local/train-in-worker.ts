import { on } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Model } from '../models/model.js';
import type { Trained } from './train.js';

export const workerScript = (): string =>
  createRequire(import.meta.url).resolve('#dist/recognizers/local/worker.js');

export async function trainInWorker(
  model: Model,
  onProgress: (fraction: number) => void,
  signal?: AbortSignal,
): Promise<Trained> {
  signal?.throwIfAborted();
  // The parent's flags are not for the worker: with `--input-type`, for one, it would not start.
  const worker = new Worker(workerScript(), { workerData: model, execArgv: [] });
  try {
    for await (const event of on(worker, 'message', { signal, close: ['exit'] })) {
      const [message] = event as [number | Trained];
      if (typeof message !== 'number') return message;
      onProgress(message);
    }
    throw new Error('The training thread stopped before it had a result.');
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    await worker.terminate();
  }
}
