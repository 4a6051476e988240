import { z } from 'zod';
import { isRecord } from '../../is-record.js';
import type { Draft } from '../draft.js';
import { check } from '../json/shapes.js';
import { checkLimit } from '../limits.js';
import { ModelError, type Place, quote } from '../model-error.js';
import type { Yaml } from './parse-yaml.js';

const name = z.string().trim().min(1).optional();
const block = z.object({
  intent: name,
  synonym: name,
  regex: name,
  lookup: name,
  metadata: z.unknown().optional(),
  examples: z
    .union(
      [z.string(), z.array(z.union([z.string(), z.object({ text: z.string() })]))],
      'expected a block of "- example" lines, or a list',
    )
    .nullish(),
});

export interface Example {
  text: string;
  place: Place;
}

/** One item under `nlu`, with its examples. */
export type Block = z.infer<typeof block> & { place: Place; texts: Example[] };

export async function blocksOf(draft: Draft, yaml: Yaml): Promise<Block[]> {
  const { reading } = draft;
  const { nlu, ...others } = isRecord(yaml.value) ? yaml.value : {};
  // A new project has files with nothing under the key yet.
  if (!Array.isArray(nlu) && nlu !== '')
    throw new ModelError(yaml.placeOf('nlu'), 'not a model: Rasa training data has a list under "nlu"');
  for (const key of Object.keys(others)) {
    if (!['version', 'language', 'pipeline'].includes(key))
      reading.warn(yaml.placeOf(key), `${quote(key)} is not supported, and is ignored`);
  }
  const blocks: Block[] = [];
  let count = 0;
  for (const [index, raw] of (nlu || []).entries()) {
    const place = yaml.placeOf('nlu', index);
    const item = check(place, 'nlu', block, raw);
    if (item.metadata) reading.warn(place, '"metadata" is not supported, and is ignored');
    const texts = await examplesOf(draft, yaml, index, item.examples ?? []);
    checkLimit(place, 'lines in a file', (count += texts.length));
    blocks.push({ ...item, place, texts });
  }
  return blocks;
}

async function examplesOf(
  { reading }: Draft,
  yaml: Yaml,
  index: number,
  examples: string | (string | { text: string })[],
): Promise<Example[]> {
  if (typeof examples !== 'string') {
    return examples.map((example, at) => ({
      text: (typeof example === 'string' ? example : example.text).trim(),
      place: yaml.placeOf('nlu', index, 'examples', at),
    }));
  }
  const { file, line: header } = yaml.placeOf('nlu', index, 'examples');
  const found: Example[] = [];
  await reading.eachLine(file, examples, (raw, { line }) => {
    const text = raw.trim();
    const place = { file, line: header + line };
    if (text.startsWith('-')) found.push({ text: text.slice(1).trim(), place });
    else if (text !== '') reading.warn(place, `${quote(text)} does not start with "-", and is left out`);
  });
  return found;
}
