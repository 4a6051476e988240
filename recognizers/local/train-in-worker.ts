import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { builtFile } from '../built-files.js';
import type { Model } from '../models/model.js';
import type { LabelledSentence } from './entities/token-features.js';
import type { ClustersByWord } from './entities/word-clusters.js';

/** To train a whole model, which gives a `Trained`, or only its `Tagger`. */
export type Job =
  | { model: Model; hasEncoder: boolean }
  | { sentences: LabelledSentence[]; open: Set<string>; clusters?: ClustersByWord };

/** The worker sends its progress, texts that it needs the vectors of, and at last the result. */
export async function inWorker<Result extends object>(
  job: Job,
  onProgress: (fraction: number) => void,
  signal?: AbortSignal,
  embed?: (texts: string[]) => Promise<Float32Array>,
): Promise<Result> {
  signal?.throwIfAborted();
  // The parent's flags are not for the worker: with `--input-type`, for one, it would not start.
  const worker = new Worker(builtFile('recognizers/local/worker.js'), { workerData: job, execArgv: [] });
  try {
    for await (const event of on(worker, 'message', { signal, close: ['exit'] })) {
      const [message] = event as [number | string[] | Result];
      if (typeof message === 'number') onProgress(message);
      else if (Array.isArray(message)) {
        const vectors = (await embed?.(message)) as Float32Array<ArrayBuffer>;
        worker.postMessage(vectors, [vectors.buffer]);
      } else return message;
    }
    throw new Error('The training thread stopped before it had a result.');
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    await worker.terminate();
  }
}
