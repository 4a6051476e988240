import { z } from 'zod';
import type { EntityDefinition } from '../../recognizers/models/model.js';
import type { Entity, Recognition, Recognizer } from '../../recognizers/recognizer.js';
import { datetimeV1Kind } from '../../recognizers/remote/luis-values.js';

export interface App {
  recognizer: Recognizer;
  definitions: EntityDefinition[];
}

/** An entity as LUIS saw it: with its kind, and with every value that its span may stand for. */
export interface Mention extends Pick<Entity, 'entity' | 'text' | 'start' | 'end' | 'role'> {
  kind: EntityDefinition['kind'];
  /** Such as `number`, for a prebuilt entity. */
  prebuilt?: string;
  /** The entity's name, or for a prebuilt one, a name such as `builtin.datetimeV2.date`. */
  type: string;
  values: unknown[];
  /** LUIS scored only what it had learned. */
  score?: number;
  /** Present, even if empty, for an entity that is made of parts. */
  children?: Mention[];
  /** Set when the caller supplied it. */
  isExternal?: boolean;
}

/** Many clients take the highest score and never look at the top intent, so `None` must lead when it is the answer. */
export function rankIntents({ intent, score, intents }: Recognition): Recognition['intents'] {
  const [best = { intent, score }] = intents;
  const top = best.intent === intent ? best : { intent, score: Math.max(1 - best.score, best.score + 1e-6) };
  return [top, ...intents.filter((other) => other.intent !== intent)];
}

export function toMentions(
  entities: Entity[],
  definitions: EntityDefinition[],
  parts: EntityDefinition[] = [],
): Mention[] {
  const mentions = new Map<string, Mention>();
  for (const found of entities) {
    const { entity, text, start, end, role, value } = found;
    const key = JSON.stringify([entity, role, start, end]);
    const twin = mentions.get(key);
    if (twin) {
      if (!twin.values.includes(value)) twin.values.push(value);
      continue;
    }
    const definition = [...parts, ...definitions].find(({ name }) => name === entity);
    const kind = definition?.kind ?? 'learned';
    const prebuilt = definition?.kind === 'prebuilt' ? prebuiltOf(definition) : undefined;
    const ownParts = definition?.kind === 'learned' ? definition.children : [];
    const isParent = ownParts.length > 0 || Boolean(found.children?.length);
    mentions.set(key, {
      ...{ entity, text, start, end, role, kind, prebuilt },
      type: prebuilt === undefined ? entity : builtinType(prebuilt, value),
      values: [value],
      score: kind === 'learned' ? found.score : undefined,
      children: isParent ? toMentions(found.children ?? [], definitions, ownParts) : undefined,
    });
  }
  return [...mentions.values()];
}

/** The model reader files these under the types that find them, but bots expect them as LUIS gave them. */
const ownShapes = new Set(['datetime', 'ordinalV2']);

const prebuiltOf = ({ name, type }: { name: string; type: string }): string =>
  ownShapes.has(name) ? name : type;

const subtyped = z.object({ type: z.string().optional(), relativeTo: z.string().optional() });

function builtinType(prebuilt: string, value: unknown): string {
  const { type, relativeTo = 'start' } = subtyped.safeParse(value).data ?? {};
  if (prebuilt === 'datetime') return `builtin.datetime.${datetimeV1Kind(type)}`;
  const subtype = relativeTo === 'start' ? type : 'relative';
  return `builtin.${prebuilt === 'money' ? 'currency' : prebuilt}${subtype ? `.${subtype}` : ''}`;
}
