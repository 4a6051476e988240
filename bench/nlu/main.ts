// npm run bench:nlu [-- SET...]: LocalRecognizer on its defaults beside tuned nlp.js. Fails if a goal is missed.
import { execFile } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Measurement } from './measure.js';
import { SETS } from './sets.js';

async function measure(system: string, set: string): Promise<Measurement> {
  console.error(`${set}: ${system}`);
  const script = fileURLToPath(new URL('measure.ts', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [...process.execArgv, script, system, set]);
  return JSON.parse(stdout) as Measurement;
}

function printTable(title: string, header: string[], rows: string[][]): void {
  if (rows.length === 0) return;
  const widths = header.map((name, i) => Math.max(name.length, ...rows.map((row) => row[i]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${widths.map((width, i) => (cells[i] ?? '').padEnd(width)).join(' | ')} |`;
  console.log(
    [`\n${title}\n`, line(header), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)].join(
      '\n',
    ),
  );
}

function verdict(isMet: boolean): string {
  if (!isMet) process.exitCode = 1;
  return isMet ? 'met' : 'MISSED';
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SETS);
const unknown = names.filter((name) => !Object.hasOwn(SETS, name));
if (unknown.length > 0 || !process.env.TURNWISE_TEST_DATA) {
  console.error(
    `Usage: TURNWISE_TEST_DATA=FOLDER npm run bench:nlu [-- SET...]\nSets: ${Object.keys(SETS).join(' ')}`,
  );
  process.exit(2);
}

const results = [];
for (const set of names)
  results.push({ set, ours: await measure('turnwise', set), peer: await measure('nlp.js', set) });

console.log(
  `Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model ?? 'unknown processor'}`,
);
printTable(
  'Accuracy, in percent',
  ['Set', 'Figure', 'turnwise', 'nlp.js', 'At least', 'Goal'],
  results.flatMap(({ set, ours, peer }) =>
    (SETS[set] ?? []).map(([figure, least]) => [
      set,
      figure,
      ours.figures[figure].toFixed(1),
      // nlp.js has no tagger that learns from labels.
      figure === 'entity F1' ? '' : peer.figures[figure].toFixed(1),
      ...(least === undefined ? [] : [String(least), verdict(ours.figures[figure] >= least)]),
    ]),
  ),
);
printTable(
  'Calibration and cost, turnwise / nlp.js. Only turnwise also learns and tags entities (hwu64, snips).',
  ['Set', 'Calibration error', 'Training s', 'Training CPU s', 'Cached load s', 'Median µs', 'Peak MB'],
  results.map(({ set, ours, peer }) => {
    const both = (key: Exclude<keyof Measurement, 'figures'>, digits: number): string =>
      [ours[key], peer[key]].flatMap((value) => value?.toFixed(digits) ?? []).join(' / ');
    return [
      set,
      both('calibrationError', 1),
      both('trainSeconds', 2),
      both('trainCpuSeconds', 2),
      both('cachedSeconds', 3),
      both('medianMicroseconds', 0),
      both('peakMegabytes', 0),
    ];
  }),
);
printTable(
  'Speed on clinc150',
  ['Figure', 'Measured', 'Limit', 'Goal'],
  results
    .filter(({ set }) => set === 'clinc150')
    .flatMap(({ ours, peer }): [string, number, number][] => [
      ['training time, as a share of that of nlp.js', ours.trainSeconds / peer.trainSeconds, 0.2],
      ['peak memory, GB', ours.peakMegabytes / 1024, 1],
      [
        'median recognition, as a share of that of nlp.js',
        ours.medianMicroseconds / peer.medianMicroseconds,
        1,
      ],
      ['cached load, as a share of training time', (ours.cachedSeconds ?? NaN) / ours.trainSeconds, 0.1],
    ])
    .map(([figure, value, limit]) => [figure, value.toFixed(3), String(limit), verdict(value <= limit)]),
);
