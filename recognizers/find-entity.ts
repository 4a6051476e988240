import type { Entity } from './recognizer.js';
import { withDescendants } from './with-descendants.js';

export interface FindEntityOptions {
  /** Entities scored below this are ignored. */
  minScore?: number;
  role?: string;
}

/** Every entity of that name in a recognition, or inside a parent entity, in the order of the text. */
export function findEntities(
  source: { entities: Entity[] } | Entity,
  name: string,
  { minScore = 0, role }: FindEntityOptions = {},
): Entity[] {
  return ('entities' in source ? source.entities : (source.children ?? []))
    .flatMap(withDescendants)
    .filter((found) => found.entity === name && found.score >= minScore)
    .filter((found) => role === undefined || found.role === role)
    .sort((a, b) => a.start - b.start);
}

/** The best-scored entity of that name; of equals, the first in the text. */
export function findEntity(
  source: { entities: Entity[] } | Entity,
  name: string,
  options?: FindEntityOptions,
): Entity | undefined {
  return findEntities(source, name, options).sort((a, b) => b.score - a.score)[0];
}
