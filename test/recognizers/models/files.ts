import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { ModelError } from '../../../recognizers/models/model-error.js';
import { readModel } from '../../../recognizers/models/read-model.js';

/** Writes the files into a folder that lasts for this test, and returns the path of the first. */
export async function write(files) {
  const folder = await mkdtemp(join(tmpdir(), 'turnwise-model-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    const isText = typeof content === 'string' || Buffer.isBuffer(content);
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), isText ? content : JSON.stringify(content, null, 2));
  }
  return join(folder, Object.keys(files)[0]);
}

export const readFiles = async (files) => readModel(await write(files));

/** The file has no extension, so its format is told from its content. */
export const read = (content) => readFiles({ model: content });

export async function expectRefusal(reading, line, cause) {
  const error = await reading.then(
    () => 'loaded',
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(ModelError);
  expect(error.message).toContain(cause);
  expect(error.message).not.toContain('\n');
  expect(error.line).toBe(line);
}

/** Labels as `entity:role=text`, with children in brackets. */
export const labelsOf = ({ text, entities }) =>
  entities.map(({ entity, role, start, end, children }) => {
    const inner = children ? `[${labelsOf({ text, entities: children }).join(', ')}]` : '';
    return `${entity}${role ? `:${role}` : ''}=${text.slice(start, end)}${inner}`;
  });

export const examplesOf = ({ utterances }) => utterances.map(({ intent, text }) => `${intent}: ${text}`);

export const warningsOf = ({ warnings }) =>
  warnings.map(({ line, message }) => `${line}: ${message}`).join('\n');
