import { withChildDefinitions } from '../../../../recognizers/local/entities/rules.js';
import type { EntityLabel, Model } from '../../../../recognizers/models/model.js';
import { type Mark, nameOf } from './example-line.js';

/** What a lesson may name. `isLabelled` says that the model's examples mark the entity, so a new one should too. */
interface Choices {
  intents: string[];
  entities: (Pick<Mark, 'entity' | 'role'> & { name: string; parents: string[]; isLabelled: boolean })[];
}

const namesIn = (labels: EntityLabel[] = []): string[] =>
  labels.flatMap((label) => [nameOf(label), ...namesIn(label.children)]);

export function choicesOf(model: Model): Choices {
  const labelled = new Set(model.utterances.flatMap(({ entities }) => namesIn(entities)));
  const definitions = model.entities.flatMap(withChildDefinitions);
  const parentsOf = (entity: string): string[] =>
    definitions
      .filter((outer) =>
        withChildDefinitions(outer).some(({ name }) => name === entity && name !== outer.name),
      )
      .map(({ name }) => name);
  const entities = definitions.flatMap(({ kind, name: entity, roles }) => {
    // A mark would turn a Pattern.any into another kind, and teaches a prebuilt entity nothing but its role.
    if (kind === 'patternAny') return [];
    return [...(kind === 'prebuilt' ? [] : [{ entity }]), ...roles.map((role) => ({ entity, role }))];
  });
  const byName = new Map(entities.map((each) => [nameOf(each), each]));
  return {
    intents: [...new Set([...model.intents, 'None'])],
    entities: [...byName].map(([name, each]) => ({
      ...each,
      name,
      parents: parentsOf(each.entity),
      isLabelled: labelled.has(name),
    })),
  };
}
