import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { ModelError } from './model-error.js';
import type { EntityLabel, Model, Utterance } from './model.js';

const row = z.object({
  text: z.string(),
  intent: z.string(),
  entities: z.array(z.object({ entity: z.string(), start: z.int(), end: z.int() })).default([]),
});

/** Reads a `.jsonl` file, or the intents and labelled utterances of a `.lu` file. */
export async function readModel(path: string | URL, options: { signal?: AbortSignal } = {}): Promise<Model> {
  const file = path instanceof URL ? fileURLToPath(path) : path;
  const source = await readFile(file, { encoding: 'utf8', signal: options.signal });
  const isJson = source.trimStart().startsWith('{');
  const utterances: Utterance[] = [];
  let intent: string | undefined;
  for (const [index, raw] of source.split('\n').entries()) {
    const line = raw.trim();
    try {
      if (isJson && line) utterances.push(row.parse(JSON.parse(line)));
      else if (line.startsWith('#')) intent = line.replace(/^#+\s*/, '');
      else if (/^[@$]/.test(line)) intent = undefined;
      else if (intent && /^[-*+]/.test(line)) utterances.push({ intent, ...labelled(line.slice(1).trim()) });
    } catch (cause) {
      throw new ModelError({ file, line: index + 1 }, String(cause), { cause });
    }
  }
  const names = new Set(utterances.flatMap(({ entities }) => entities.map(({ entity }) => entity)));
  return {
    intents: [...new Set(utterances.map((utterance) => utterance.intent))],
    utterances,
    entities: [...names].map((name) => ({ name, roles: [], kind: 'learned', children: [], features: [] })),
    patterns: [],
    phraseLists: [],
    warnings: [],
  };
}

function labelled(source: string): { text: string; entities: EntityLabel[] } {
  const entities: EntityLabel[] = [];
  let removed = 0;
  const text = source.replace(/\{@?([^{}=]+)=([^{}]+)\}/g, (all, name: string, value: string, at: number) => {
    entities.push({ entity: name.trim(), start: at - removed, end: at - removed + value.length });
    removed += all.length - value.length;
    return value;
  });
  return { text, entities };
}
