import { once } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { rowsOf } from '../encoder/vectors.js';
import { trainTagger } from './entities/train-tagger.js';
import type { Job } from './train-in-worker.js';
import { type Embed, train } from './train.js';

const job = workerData as Job;
const parent = parentPort as MessagePort;

const report = (fraction: number): void => parent.postMessage(fraction);

const askParent: Embed = async (texts) => {
  parent.postMessage(texts);
  const [vectors] = (await once(parent, 'message')) as [Float32Array];
  return rowsOf(vectors, vectors.length / texts.length);
};

parent.postMessage(
  'model' in job
    ? await train(job.model, report, job.hasEncoder ? askParent : undefined)
    : trainTagger(job.sentences, job.open, report, job.clusters),
);
