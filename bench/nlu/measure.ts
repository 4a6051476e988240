// Measures one system on one set, in a process of its own so that peak memory is that system's alone.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type * as Local from '../../recognizers/local/local-recognizer.js';
import type { Utterance } from '../../recognizers/models/model.js';
import type { Recognizer } from '../../recognizers/recognizer.js';
import { type Answer, calibrationError, figures } from './figures.js';
import { trainNlpJs } from './nlp-js.js';
import { type Figure, readSplit } from './sets.js';
import { smallModels } from './small-models.js';

export interface Measurement {
  figures: Record<Figure, number>;
  calibrationError: number;
  trainSeconds: number;
  trainCpuSeconds: number;
  cachedSeconds?: number;
  medianMicroseconds: number;
  peakMegabytes: number;
}

const [system, set = ''] = process.argv.slice(2);
// The built code, which is what users run; tsx's transform slows closures down.
const built = '#dist/recognizers/local/local-recognizer.js';
const { LocalRecognizer } = (await import(built)) as typeof Local;

async function timed<T>(work: () => Promise<T>): Promise<{ result: T; seconds: number; cpuSeconds: number }> {
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system: kernel } = process.cpuUsage(cpuStart);
  return { result, seconds: (performance.now() - start) / 1000, cpuSeconds: (user + kernel) / 1e6 };
}

const cost = { trainSeconds: 0, trainCpuSeconds: 0, cachedSeconds: 0 };

/** Both of our times include reading the model file, and the first includes writing the cache. */
async function train(utterances: Utterance[], folder: string): Promise<Recognizer> {
  const file = join(folder, 'model.jsonl');
  await writeFile(file, utterances.map((utterance) => JSON.stringify(utterance)).join('\n'));
  const load = (): Promise<Recognizer> =>
    system === 'turnwise'
      ? LocalRecognizer.fromFile(file, { cacheDir: folder, onWarning: () => undefined })
      : trainNlpJs(utterances);
  const { result, seconds, cpuSeconds } = await timed(load);
  cost.trainSeconds += seconds;
  cost.trainCpuSeconds += cpuSeconds;
  if (system === 'turnwise') cost.cachedSeconds += (await timed(load)).seconds;
  return result;
}

const runs =
  set === 'small-models'
    ? await smallModels()
    : [{ train: await readSplit(set, 'train'), test: await readSplit(set, 'test') }];
const answers: Answer[] = [];
const times: number[] = [];
const folder = await mkdtemp(join(tmpdir(), 'turnwise-bench-'));
try {
  for (const run of runs) {
    const recognizer = await train(run.train, folder);
    for (const expected of run.test) {
      const start = performance.now();
      const actual = await recognizer.recognize(expected.text);
      times.push(performance.now() - start);
      answers.push({ expected, actual: { ...actual, intents: actual.intents.slice(0, 1) } });
    }
  }
} finally {
  await rm(folder, { recursive: true });
}

const measurement: Measurement = {
  figures: figures(answers),
  calibrationError: calibrationError(answers),
  trainSeconds: cost.trainSeconds / runs.length,
  trainCpuSeconds: cost.trainCpuSeconds / runs.length,
  ...(system === 'turnwise' && { cachedSeconds: cost.cachedSeconds / runs.length }),
  medianMicroseconds: 1000 * (times.sort((a, b) => a - b)[times.length >> 1] ?? NaN),
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(measurement));
