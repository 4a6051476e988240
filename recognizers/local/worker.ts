import { parentPort, workerData } from 'node:worker_threads';
import type { Model } from '../models/model.js';
import { train } from './train.js';

parentPort?.postMessage(await train(workerData as Model, (fraction) => parentPort?.postMessage(fraction)));
