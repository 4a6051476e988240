import type { EntityDefinition, EntityLabel, Model } from '../../models/model.js';
import { isPrebuiltType } from '../../prebuilt/find-prebuilt.js';
import type { Entity } from '../../recognizer.js';
import { withDescendants } from '../../with-descendants.js';
import { overlaps } from '../text/tokenize.js';
import { withChildDefinitions } from './rules.js';

/** How the model's entities fit together, by name. */
export interface Schema {
  topLevel: Set<string>;
  children: Map<string, string[]>;
  /** Entities that only their rule can find; the tagger just tells their role. */
  closed: Set<string>;
  /** Entities labelled somewhere. */
  labelled: Set<string>;
  /** The features of learned entities that have no labels, whose matches stand in for them. */
  standIns: Map<string, string[]>;
}

const hasRule = (definition: EntityDefinition): boolean =>
  definition.kind === 'prebuilt'
    ? isPrebuiltType(definition.type)
    : definition.kind === 'list' || definition.kind === 'regex';

export function buildSchema(
  model: Model,
  examples: { entities: EntityLabel[]; matched: Entity[] }[],
): Schema {
  const definitions = model.entities.flatMap(withChildDefinitions);
  const labelled = new Set<string>();
  const labelledBeyondRule = new Set<string>();
  for (const { entities, matched } of examples) {
    for (const label of entities.flatMap(withDescendants)) {
      labelled.add(label.entity);
      const isMatched = matched.some((match) => match.entity === label.entity && overlaps(match, label));
      if (!isMatched) labelledBeyondRule.add(label.entity);
    }
  }
  const learned = definitions.filter((definition) => definition.kind === 'learned');
  const learnedNames = new Set(learned.map(({ name }) => name));
  // A prebuilt entity's value is always a resolution, so stray labels do not open it.
  const closed = definitions
    .filter(
      (definition) =>
        hasRule(definition) && !(learnedNames.has(definition.name) && labelled.has(definition.name)),
    )
    .filter(({ kind, name }) => kind === 'prebuilt' || !labelledBeyondRule.has(name));
  return {
    topLevel: new Set(model.entities.map(({ name }) => name)),
    children: new Map(
      learned
        .filter(({ children }) => children.length > 0)
        .map(({ name, children }) => [name, children.map((child) => child.name)]),
    ),
    closed: new Set(closed.map(({ name }) => name)),
    labelled,
    standIns: new Map(
      learned.filter(({ name }) => !labelled.has(name)).map(({ name, features }) => [name, features]),
    ),
  };
}
