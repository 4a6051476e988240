import { z } from 'zod';
import type { EntityDefinition } from '../../../recognizers/models/model.js';
import type { Entity, Recognition, Recognizer } from '../../../recognizers/recognizer.js';
import { datetimeV1Kind } from '../../../recognizers/remote/luis-values.js';
import { placeKind } from './place-kind.js';

export interface App {
  recognizer: Recognizer;
  definitions: EntityDefinition[];
}

/** An entity as LUIS saw it: with its kind, and with every value that its span may stand for. */
export interface Mention extends Pick<Entity, 'entity' | 'text' | 'start' | 'end' | 'role'> {
  kind: EntityDefinition['kind'] | 'composite' | 'hierarchical';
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
    const { entity, text, start, end, value } = found;
    const key = JSON.stringify([entity, found.role, start, end]);
    const twin = mentions.get(key);
    if (twin) {
      if (!twin.values.includes(value)) twin.values.push(value);
      continue;
    }
    const definition = [...parts, ...definitions].find(({ name }) => name === entity);
    const { value: served, ...declared } = asDeclared(found, definition);
    const ownParts = definition?.kind === 'learned' ? definition.children : [];
    const isParent = ownParts.length > 0 || Boolean(found.children?.length);
    mentions.set(key, {
      ...{ ...declared, text, start, end },
      type: declared.prebuilt === undefined ? declared.entity : builtinType(declared.prebuilt, served),
      values: [served],
      score: isLearned(declared.kind) ? found.score : undefined,
      children: isParent ? toMentions(found.children ?? [], definitions, ownParts) : undefined,
    });
  }
  return [...mentions.values()];
}

export const isLearned = (kind: Mention['kind']): boolean =>
  ['learned', 'composite', 'hierarchical'].includes(kind);

/** To the recognizer several of LUIS's kinds of entity are all just learned. Bots expect each in its own form. */
function asDeclared(
  { entity, role, value }: Entity,
  definition: EntityDefinition | undefined,
): Pick<Mention, 'entity' | 'role' | 'kind' | 'prebuilt'> & { value: unknown } {
  const found = { entity, role, value };
  if (definition?.kind === 'prebuilt')
    return { ...found, kind: 'prebuilt', prebuilt: prebuiltOf(definition) };
  if (definition?.kind !== 'learned') return { ...found, kind: definition?.kind ?? 'learned' };
  const { declaredAs, subtypes } = definition;
  if (declaredAs === 'prebuilt') {
    const isBarePlace = entity === 'geographyV2' && typeof value === 'string';
    return {
      ...found,
      kind: 'prebuilt',
      prebuilt: entity,
      value: isBarePlace ? { value, type: placeKind(value) } : value,
    };
  }
  if (role !== undefined && subtypes?.includes(role))
    return { entity: `${entity}::${role}`, value, kind: 'hierarchical' };
  return { ...found, kind: declaredAs ?? (subtypes ? 'hierarchical' : 'learned') };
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
