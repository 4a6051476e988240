import { dirname, join, resolve, sep } from 'node:path';
import { z } from 'zod';
import type { RegexUse } from '../entity-table.js';
import { check } from '../json/shapes.js';
import { ModelError } from '../model-error.js';
import type { Reading } from '../reading.js';
import { parseYaml, type Yaml } from './parse-yaml.js';

const flag = z
  .string()
  .optional()
  .transform((value) => (value === undefined ? undefined : /^(true|yes|on)$/i.test(value)));
const component = z.object({
  name: z.string(),
  case_sensitive: flag,
  use_regexes: flag,
  use_lookup_tables: flag,
});
const config = z.object({
  language: z.string().optional(),
  // An empty pipeline, which YAML gives as text here, asks for Rasa's default.
  pipeline: z.union([z.array(component), z.string().transform(() => [])]).default([]),
});

export type RasaConfig = z.infer<typeof config>;

export const configIn = ({ value, placeOf }: Yaml): RasaConfig =>
  check(placeOf('pipeline'), 'config', config, value);

/** The project's `config.yml`, which lies beside its training data or beside the `data` folder that holds it. */
export async function findConfig(reading: Reading, dataFile: string): Promise<RasaConfig | undefined> {
  const parts = resolve(dirname(dataFile)).split(sep);
  const depth = parts.lastIndexOf('data');
  const folders = [dirname(dataFile), ...(depth > 0 ? [parts.slice(0, depth).join(sep) + sep] : [])];
  for (const folder of folders) {
    // The training data is usable without it, and a file of that name may belong to some other tool.
    const found = await readConfig(reading, folder).catch((error: unknown) => {
      if (!(error instanceof ModelError)) throw error;
      reading.warn({ file: dataFile }, `Rasa's default pipeline is assumed: ${error.message}`);
    });
    if (found) return found;
  }
  return undefined;
}

async function readConfig(reading: Reading, folder: string): Promise<RasaConfig | undefined> {
  const entries = await reading.folders.list(folder, { file: folder });
  const name = entries.find((entry) => /^config\.ya?ml$/.test(entry.name))?.name;
  if (name === undefined) return undefined;
  const file = join(folder, name);
  const text = await reading.text(file);
  return /^(pipeline|recipe|policies)\s*:/m.test(text)
    ? configIn(await parseYaml(reading, file, text))
    : undefined;
}

/**
 * Rasa's featurizer gives a match to the learner as a clue, and minds letter case. Its extractor, which a
 * pipeline must ask for, makes the match an entity if some example labels that entity, and ignores case.
 * Both treat a lookup table as one more regex, which has a switch of its own.
 */
export function regexUse(
  { pipeline }: RasaConfig,
  option: 'use_regexes' | 'use_lookup_tables',
  isLabelled: boolean,
): RegexUse {
  const find = (name: string): RasaConfig['pipeline'][number] | undefined =>
    pipeline.find((each) => each.name.endsWith(name) && each[option] !== false);
  const extractor = isLabelled ? find('RegexEntityExtractor') : undefined;
  return extractor
    ? { use: 'fallback', caseSensitive: extractor.case_sensitive ?? false }
    : { use: 'hint', caseSensitive: find('RegexFeaturizer')?.case_sensitive ?? true };
}
