import { mkdtemp, readdir, readFile, rm, truncate, utimes, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { LocalRecognizer } from '../../../recognizers/local/local-recognizer.js';
import { examples, modelOf, quiet, todoFile } from './support.js';

const model = modelOf({
  utterances: [...examples('Greet', 'hello', 'good morning'), ...examples('Leave', 'bye', 'see you')],
});

afterEach(() => {
  vi.restoreAllMocks();
});

it('trains the same model every time, from a path or a URL', async () => {
  const answers = [];
  for (const path of [todoFile, pathToFileURL(todoFile)]) {
    answers.push(await (await LocalRecognizer.fromFile(path, quiet)).recognize('add oat milk to the list'));
  }
  expect(answers[0]!.entities).toHaveLength(1);
  expect(answers[1]).toEqual(answers[0]);
});

it('reports progress that rises to 1', async () => {
  const steps: number[] = [];
  await LocalRecognizer.fromFile(todoFile, { ...quiet, onProgress: (fraction) => steps.push(fraction) });
  expect(steps.length).toBeGreaterThan(3);
  expect(steps).toEqual(steps.toSorted((a, b) => a - b));
  expect(steps.at(-1)).toBe(1);
});

it('stops training when the signal fires', async () => {
  const controller = new AbortController();
  const options = {
    ...quiet,
    signal: controller.signal,
    onProgress: () => controller.abort(new Error('enough')),
  };
  await expect(LocalRecognizer.fromFile(todoFile, options)).rejects.toThrow('enough');
});

it.each([-0.1, 50, NaN])('refuses the threshold %s', async (threshold) => {
  await expect(LocalRecognizer.fromModel(model, { ...quiet, threshold })).rejects.toThrow(
    'must be from 0 to 1',
  );
});

it.each([true, false])('writes warnings to stderr, and progress only to a terminal (%s)', async (isTTY) => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const before = process.stderr.isTTY;
  process.stderr.isTTY = isTTY;
  try {
    const warnings = [{ file: 'bot.lu', line: 3, message: 'odd\nline' }];
    await LocalRecognizer.fromModel({ ...model, warnings }, { cacheDir: false });
  } finally {
    process.stderr.isTTY = before;
  }
  const [first, ...rest] = write.mock.calls.map(([text]) => text);
  expect(first).toBe('bot.lu:3: warning: odd line\n');
  expect(rest.join('').includes('Training')).toBe(isTTY);
});

describe('the cache', () => {
  let folder: string;
  beforeEach(async () => {
    folder = await mkdtemp(join(tmpdir(), 'turnwise-'));
  });
  afterEach(() => rm(folder, { recursive: true }));

  async function load(source = model, cacheDir = folder) {
    const outcome = { trained: false, warnings: [] as string[] };
    const recognizer = await LocalRecognizer.fromModel(source, {
      cacheDir,
      onProgress: () => (outcome.trained = true),
      onWarning: ({ message }) => outcome.warnings.push(message),
    });
    return { ...outcome, answer: await recognizer.recognize('good morning to you') };
  }

  it('gives the same answers and warnings without training again', async () => {
    const source = { ...model, patterns: [{ intent: 'Greet', text: 'hi (' }] };
    const first = await load(source);
    expect(first).toMatchObject({ trained: true, warnings: [expect.stringContaining('hi (')] });
    expect(await load(source)).toEqual({ ...first, trained: false });
  });

  it('trains again when the model changes', async () => {
    await load();
    const changed = { ...model, utterances: examples('Other', 'good morning') };
    expect(await load(changed)).toMatchObject({ trained: true, answer: { intent: 'Other' } });
  });

  it.each([
    ['emptied', () => Buffer.alloc(0)],
    ['cut short', (bytes: Buffer) => bytes.subarray(0, -9)],
    ['changed in one bit', (bytes: Buffer) => bytes.map((byte, at) => (at === 900 ? byte ^ 1 : byte))],
  ])('replaces a file that was %s', async (_, damage) => {
    const first = await load();
    const file = join(folder, (await readdir(folder))[0]!);
    await writeFile(file, damage(await readFile(file)));
    expect(await load()).toEqual({ ...first, warnings: [expect.stringContaining('damaged')] });
    expect(await load()).toEqual({ ...first, trained: false });
  });

  it('loads with a warning when the folder cannot be written', async () => {
    await writeFile(join(folder, 'file'), '');
    expect(await load(model, join(folder, 'file', 'cache'))).toMatchObject({
      answer: { intent: 'Greet' },
      warnings: [expect.stringContaining('not cached')],
    });
  });

  it('leaves one whole file when several loads write at once', async () => {
    const loads = await Promise.all([load(), load(), load()]);
    expect(loads.flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(await readdir(folder)).toHaveLength(1);
    expect((await load()).trained).toBe(false);
  });

  it('evicts its own least used files past 512 MB, and no others', async () => {
    const [old, foreign] = [`${'0'.repeat(64)}.trained`, 'notes.txt'];
    for (const name of [old, foreign]) {
      await writeFile(join(folder, name), '');
      await truncate(join(folder, name), 512 * 2 ** 20);
      await utimes(join(folder, name), 1, 1);
    }
    await load();
    expect((await readdir(folder)).sort()).toEqual([expect.stringMatching(/^(?!0{64}).*trained$/), foreign]);
  });
});
