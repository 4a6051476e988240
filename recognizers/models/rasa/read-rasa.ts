import type { Draft } from '../draft.js';
import type { Declared } from '../entity-table.js';
import { type Place, quote } from '../model-error.js';
import { parseAnnotations } from './annotations.js';
import { type Block, blocksOf, type Example } from './blocks.js';
import { parseYaml } from './parse-yaml.js';
import { configIn, findConfig, type RasaConfig, regexUse } from './pipeline.js';

/** Rasa's training data in YAML, versions 2 and 3. The files may use each other's entities and synonyms. */
export async function readRasa(draft: Draft, files: { file: string; text: string }[]): Promise<void> {
  const blocks: Block[][] = [];
  let config: RasaConfig | undefined;
  for (const { file, text } of files) {
    const yaml = await parseYaml(draft.reading, file, text);
    blocks.push(await blocksOf(draft, yaml));
    const own = configIn(yaml);
    config ??= own.pipeline.length > 0 ? own : await findConfig(draft.reading, file);
    draft.culture ??= own.language ?? config?.language;
  }
  await addBlocks(draft, blocks.flat(), config ?? { pipeline: [] });
}

const keyOf = (text: string): string => text.normalize().toLowerCase();

async function addBlocks(draft: Draft, blocks: Block[], config: RasaConfig): Promise<void> {
  const { reading, entities } = draft;
  const synonyms: { value: string; texts: string[]; place: Place }[] = [];
  // A synonym names no entity: it belongs to those that have one of its texts as a label or in a lookup table.
  const owners = new Map<string, Set<Declared>>();
  const own = (entity: Declared, text: string): void => {
    owners.set(keyOf(text), (owners.get(keyOf(text)) ?? new Set<Declared>()).add(entity));
  };
  const lookups: { entity: Declared; examples: Example[] }[] = [];
  const regexes: { entity: Declared; examples: Example[] }[] = [];

  for (const { place, texts: examples, ...item } of blocks) {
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
      regexes.push({ entity, examples });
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

  for (const { entity, examples } of regexes) {
    const { use, caseSensitive } = entity.regexUse ?? regexUse(config, 'use_regexes', entity.learned);
    entity.regexUse = {
      use,
      caseSensitive: caseSensitive && !examples.some(({ text }) => /\(\?[a-z]*i/.test(text)),
    };
  }

  const mapped = new Set<string>();
  for (const { value, texts, place } of synonyms) {
    const found = new Set([value, ...texts].flatMap((text) => [...(owners.get(keyOf(text)) ?? [])]));
    if (found.size === 0)
      reading.warn(place, `the synonyms of ${quote(value)} belong to no entity, and are ignored`);
    for (const entity of found) entity.addItem(value, texts);
    for (const text of texts) mapped.add(keyOf(text));
    await reading.pause();
  }
  for (const { entity, examples } of lookups) {
    entity.lookup ??= { values: new Set(), use: regexUse(config, 'use_lookup_tables', entity.learned).use };
    for (const { text } of examples) {
      if (!mapped.has(keyOf(text))) entity.lookup.values.add(text);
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
