import { isSame } from '../../prompts/answers/decide.js';
import { says, saysSkip } from '../../prompts/answers/skip.js';
import { blankOf } from '../answers.js';
import type { Field } from '../field.js';
import { readValue } from './read-value.js';
import { contextFor, type Scene } from './scene.js';

/** What to do to one field: set its value, or without one, ask its question after saying `problem`. */
export interface Edit {
  name: string;
  answer?: { value: unknown };
  problem?: string;
}

/** One wish to change something. Unless it is `sure`, the user is asked which of the edits they mean. */
export interface Change {
  edits: Edit[];
  sure: boolean;
}

export const setting = (field: Field, value: unknown): Edit => ({ name: field.name, answer: { value } });
/** Sets a list to those of the field's choices that are among the values, in the order of the choices. */
export const choosing = (field: Field, values: readonly unknown[]): Edit =>
  setting(
    field,
    field.options.map(({ value }) => value).filter((value) => values.includes(value)),
  );
export const clearing = (field: Field): Edit => setting(field, blankOf(field));
export const surely = (edit: Edit): Change => ({ edits: [edit], sure: true });

/** Whether the edit only gives the field the value that it has. */
export const keeps = ({ name, answer }: Edit, { values }: Scene): boolean =>
  [...values].some(([field, value]) => field.name === name && answer && isSame(answer.value, value));

/** The edit that gives a field the value which the words say. */
export function editOf(field: Field, said: string, scene: Scene, partial?: string): Edit {
  const { name, kind } = field;
  // A dialog of the app's may check more than the schema does, so nothing gets past it.
  if (field.prompt) return { name };
  const context = { ...contextFor(field, scene), question: undefined, partial };
  const verdict = readValue(field, said, context);
  if (kind === 'text' || 'problem' in verdict) {
    if (field.skippable && saysSkip(said, scene.wording, field.default !== undefined)) return clearing(field);
    // "The name is wrong" gives no name, but "the note is no nuts" gives a note.
    if (says(said, context.wording.no, context.wording.fillers)) return { name };
  }
  return 'value' in verdict ? setting(field, verdict.value) : { name, problem: verdict.problem };
}

/** Of the fields that a name could mean, those that apply. */
export function changeOf(named: readonly Field[], edit: (field: Field) => Edit, { shown }: Scene): Change {
  const applying = named.filter((field) => shown.has(field));
  const edits = (applying.length > 0 ? applying : named.slice(0, 1)).map(edit);
  return { edits, sure: edits.length === 1 };
}
