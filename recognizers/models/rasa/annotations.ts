import { z } from 'zod';
import { check } from '../json/shapes.js';
import { ModelError, type Place, quote } from '../model-error.js';
import type { EntityLabel } from '../model.js';

const ANNOTATION = /\[([^[\]]+)\](?:\(([^:()]+)(?::([^()]+))?\)|(\{[^{}]+\}|\[\s*\{[^[\]]+\]))/g;

const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String).optional();
const annotation = z.object({ entity: z.string().min(1), role: scalar, group: scalar, value: scalar });

interface RasaLabel extends EntityLabel {
  /** What the labelled text is a synonym of. */
  value?: string;
  group?: string;
}

/** Reads `[text](entity)`, `[text](entity:value)`, `[text]{"entity": …}` and `[text][{…}, {…}]`. */
export function parseAnnotations(source: string, place: Place): { text: string; entities: RasaLabel[] } {
  const entities: RasaLabel[] = [];
  let text = '';
  let from = 0;
  for (const match of source.matchAll(ANNOTATION)) {
    const [all, inner = '', entity = '', value, json] = match;
    text += source.slice(from, match.index);
    const span = {
      start: text.length + inner.length - inner.trimStart().length,
      end: text.length + inner.trimEnd().length,
    };
    for (const item of json === undefined ? [{ entity: entity.trim(), value }] : parseJson(json, place)) {
      entities.push({ ...check(place, 'label', annotation, item), ...span });
    }
    text += inner;
    from = match.index + all.length;
  }
  return { text: text + source.slice(from), entities };
}

function parseJson(json: string, place: Place): unknown[] {
  try {
    return [JSON.parse(json) as unknown].flat();
  } catch (cause) {
    throw new ModelError(place, `the label ${quote(json)} is not valid JSON`, { cause });
  }
}
