import { z } from 'zod';
import type { Draft } from '../draft.js';
import type { Declared } from '../entity-table.js';
import { check, isRecord } from '../json/shapes.js';
import { checkLimit } from '../limits.js';
import { ModelError, type Place, quote } from '../model-error.js';
import { parseAnnotations } from './annotations.js';
import { parseYaml, type Yaml } from './parse-yaml.js';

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

interface Example {
  text: string;
  place: Place;
}

/** Rasa's training data in YAML, versions 2 and 3. */
export async function readRasa(draft: Draft, file: string, source: string): Promise<void> {
  const { reading, entities } = draft;
  const yaml = await parseYaml(reading, file, source);
  const { nlu, language, ...others } = isRecord(yaml.value) ? yaml.value : {};
  if (!Array.isArray(nlu))
    throw new ModelError(yaml.placeOf('nlu'), 'not a model: Rasa training data has a list under "nlu"');
  if (typeof language === 'string') draft.culture = language;
  for (const key of Object.keys(others)) {
    if (key !== 'version') reading.warn(yaml.placeOf(key), `${quote(key)} is not supported, and is ignored`);
  }

  const synonyms: { value: string; texts: string[]; place: Place }[] = [];
  // A synonym names no entity: it belongs to those that have one of its texts as a label or in a lookup table.
  const owners = new Map<string, Set<Declared>>();
  const own = (entity: Declared, text: string): void => {
    owners.set(text.toLowerCase(), (owners.get(text.toLowerCase()) ?? new Set<Declared>()).add(entity));
  };
  const lookups: { entity: Declared; examples: Example[] }[] = [];
  let count = 0;

  for (const [index, raw] of nlu.entries()) {
    const place = yaml.placeOf('nlu', index);
    const item = check(place, 'nlu', block, raw);
    if (item.metadata) reading.warn(place, '"metadata" is not supported, and is ignored');
    const examples = await examplesOf(draft, yaml, index, item.examples ?? []);
    checkLimit(place, 'lines in a file', (count += examples.length));
    if (item.intent !== undefined) {
      draft.addIntent(place, item.intent);
      for (const example of examples) {
        addExample(draft, item.intent, example, own);
        await reading.pause();
      }
    } else if (item.synonym !== undefined) {
      synonyms.push({ value: item.synonym, texts: examples.map(({ text }) => text), place });
    } else if (item.regex !== undefined) {
      const entity = entities.declare(place, item.regex);
      for (const example of examples) {
        entities.addRegex(example.place, entity, example.text);
        await reading.pause();
      }
    } else if (item.lookup !== undefined) {
      const entity = entities.declare(place, item.lookup);
      lookups.push({ entity, examples });
      for (const { text } of examples) {
        own(entity, text);
        await reading.pause();
      }
    } else {
      reading.warn(place, 'an item that is no intent, synonym, regex or lookup is ignored');
    }
  }

  const mapped = new Set<string>();
  for (const { value, texts, place } of synonyms) {
    const found = new Set([value, ...texts].flatMap((text) => [...(owners.get(text.toLowerCase()) ?? [])]));
    if (found.size === 0)
      reading.warn(place, `the synonyms of ${quote(value)} belong to no entity, and are ignored`);
    for (const entity of found) entity.addItem(value, texts);
    for (const text of texts) mapped.add(text.toLowerCase());
    await reading.pause();
  }
  for (const { entity, examples } of lookups) {
    for (const { text } of examples) {
      if (!mapped.has(text.toLowerCase())) entity.addItem(text, []);
      await reading.pause();
    }
  }
}

function addExample(
  draft: Draft,
  intent: string,
  { text: source, place }: Example,
  own: (entity: Declared, text: string) => void,
): void {
  const { text, entities } = parseAnnotations(source, place);
  for (const { entity: entityName, start, end, value, group } of entities) {
    const entity = draft.entities.declare(place, entityName);
    entity.learned = true;
    own(entity, value ?? text.slice(start, end));
    if (value !== undefined) entity.addItem(value, [text.slice(start, end)]);
    if (group !== undefined) draft.reading.warn(place, 'entity groups are not supported, and are ignored');
  }
  draft.addUtterance(place, { text, intent, entities });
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
