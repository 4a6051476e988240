import type { Entity } from '../../../recognizers/recognizer.js';
import {
  isContent,
  stretchOf,
  type Piece,
  type Reading,
  type Stretch,
} from '../../../recognizers/reader/reading.js';
import { withDescendants } from '../../../recognizers/with-descendants.js';
import type { AnswerContext } from '../../prompts/answers/answer.js';
import type { Field } from '../field.js';
import { readValue } from './read-value.js';
import type { Scene } from './scene.js';

export interface Tagged {
  entity: Entity;
  field: Field;
}

/** The field that an entity is meant for: the one that fits it best, or of equals the one that was asked. */
function fieldFor({ entity, role }: Entity, { fields, asked }: Scene): Field | undefined {
  const fit = (field: Field): number => {
    if (field.entity !== undefined && field.entity !== entity) return 0;
    if (field.role !== undefined) return field.role === role ? 2 : 0;
    // A dialog of the app's may check more than the schema does, so it is passed over only on request.
    if (field.prompt && field.entity === undefined) return 0;
    if (field.name === role) return 2;
    return (field.entity ?? field.name) === entity && (role === undefined || field.entity !== undefined)
      ? 1
      : 0;
  };
  const best = Math.max(1, ...fields.map(fit));
  const fitting = fields.filter((field) => fit(field) === best);
  return fitting.length === 1 ? fitting[0] : fitting.find((field) => field === asked);
}

export const taggedIn = (scene: Scene): Tagged[] =>
  scene.entities.flatMap(withDescendants).flatMap((entity) => {
    const field = fieldFor(entity, scene);
    return field ? [{ entity, field }] : [];
  });

/** Whether a text field holds a name that the recognizer can find, and not free text such as a note. */
export const holdsEntity = (field: Field, { entityNames }: Scene): boolean =>
  field.kind === 'text' &&
  entityNames !== undefined &&
  ((field.role ?? field.entity) !== undefined || entityNames.includes(field.name));

export function valueOf(field: Field, { value, text }: Entity, context: AnswerContext): unknown {
  const { kind, options } = field;
  if (!kind || (kind === 'boolean' && typeof value === 'boolean')) return value;
  if (options.some((option) => option.value === value)) return value;
  // An amount with a unit has its number one level down.
  const amount = typeof value === 'number' ? value : (value as { value?: unknown } | undefined)?.value;
  if (kind === 'number' && typeof amount === 'number') return amount;
  // Dates are read from the words, which lean and refuse as the question would.
  const verdicts = [value, text].flatMap((said) =>
    typeof said === 'string' ? readValue(field, said, context) : [],
  );
  return verdicts.find((verdict) => 'value' in verdict)?.value;
}

/**
 * The entities that the reader should take as names: those of the fields whose values it cannot find itself. A
 * tagger guesses, so a guess with no word of its own is dropped, and a date or a "please" is trimmed from its ends.
 */
export function namesIn(reading: Reading, tagged: readonly Tagged[]): (Tagged & Stretch)[] {
  const named = tagged.filter(
    ({ field }) => !['number', 'date', 'time', 'dateTime', 'isoDateTime'].includes(field.kind ?? ''),
  );
  return named.flatMap(({ entity, field }) => {
    const inside = reading.pieces.filter((piece) => {
      const { from, to } = stretchOf(reading, piece);
      return from < entity.end && to > entity.start;
    });
    const guessed = entity.score < 1;
    // A choice that the recognizer is sure of is one that the reader finds too.
    const adds = (piece: Piece): boolean =>
      guessed ? isContent(piece) : piece.value?.kind !== 'option' || field.kind === 'text';
    if (!inside.some(adds)) return [];
    const solid = inside.filter(
      (piece) =>
        !guessed ||
        isContent(piece) ||
        piece.value?.kind === 'number' ||
        (!piece.value && reading.tokens[piece.start]?.capital && piece.start > 0),
    );
    const { from, to } = stretchOf(reading, { start: solid[0]?.start ?? 0, end: solid.at(-1)?.end ?? 0 });
    const trimmed = from > entity.start || (to < entity.end && inside.at(-1) !== solid.at(-1));
    const text = trimmed
      ? entity.text.slice(Math.max(0, from - entity.start), to - entity.start)
      : entity.text;
    return [{ field, entity: trimmed ? { ...entity, text, value: text } : entity, from, to }];
  });
}
