import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LocalRecognizer } from '../../../recognizers/local/local-recognizer.js';
import type { Model } from '../../../recognizers/models/model.js';
import { readModel } from '../../../recognizers/models/read-model.js';
import type { Entity } from '../../../recognizers/recognizer.js';

export const todoFile = fileURLToPath(new URL('todo.lu', import.meta.url));

export const quiet = { cacheDir: false, onWarning: () => undefined } as const;

export const modelOf = (parts: Partial<Model>): Model => ({
  intents: [],
  utterances: [],
  entities: [],
  patterns: [],
  phraseLists: [],
  warnings: [],
  ...parts,
});

export const examples = (intent: string, ...texts: string[]) =>
  texts.map((text) => ({ text, intent, entities: [] }));

export async function fromLu(source: string) {
  const folder = await mkdtemp(join(tmpdir(), 'turnwise-'));
  try {
    await writeFile(join(folder, 'model.lu'), source.replace(/^ {4}/gm, ''));
    return await LocalRecognizer.fromModel(await readModel(join(folder, 'model.lu')), quiet);
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Entities as `name:role=text(children)`. */
export const outline = (entities: Entity[]): string[] =>
  entities.map(
    ({ entity, role, text, children }) =>
      `${entity}${role ? `:${role}` : ''}=${text}${children ? `(${outline(children).join(', ')})` : ''}`,
  );
