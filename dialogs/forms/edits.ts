import type { AnswerContext } from '../prompts/answers/answer.js';
import { judgeConfirm } from '../prompts/answers/confirm.js';
import { blankOf } from './answers.js';
import type { Field } from './field.js';
import { readValue, skips } from './read-value.js';
import type { FormWording } from './wording.js';
import { after, wordsOf } from './words.js';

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

/** What the user has before them. */
export interface Scene {
  fields: readonly Field[];
  /** The fields that apply, with their values as the summary shows them. */
  shown: ReadonlyMap<Field, string>;
  wording: FormWording;
  context: AnswerContext;
}

/** Whether a value shows by itself that it is meant for the field, as free text and "yes" do not. */
export const isTelling = ({ kind }: Field): boolean => ![undefined, 'text', 'boolean'].includes(kind);

export const setsValue = ({ edits }: Change): boolean => edits.some(({ answer }) => answer);

export const setsText = ({ edits }: Change, { fields }: Scene): boolean =>
  edits.some(({ name, answer }) => answer && fields.find((field) => field.name === name)?.kind === 'text');

/** Whether the words are a yes or a no, such as "fine" or "wrong". */
export function stanceOf(said: string, { context }: Scene): boolean | undefined {
  const verdict = judgeConfirm(said, context);
  return 'value' in verdict ? verdict.value : undefined;
}

export function editOf(field: Field, said: string, scene: Scene): Edit {
  const { name, kind } = field;
  // A dialog of the app's may check more than the schema does, so nothing gets past it.
  if (field.prompt) return { name };
  const verdict = readValue(field, said, scene.context);
  if (kind === 'text' || 'problem' in verdict) {
    if (field.skippable && skips(field, said, scene.wording)) return clearing(field);
    // "The name is wrong" gives no name.
    if (stanceOf(said, scene) === false) return { name };
  }
  return 'value' in verdict ? { name, answer: { value: verdict.value } } : { name, problem: verdict.problem };
}

export const clearing = (field: Field): Edit => ({ name: field.name, answer: { value: blankOf(field) } });

/** Of the fields that a name could mean, those that apply, and of these, those that could take the value. */
export function changeOf(named: readonly Field[], edit: (field: Field) => Edit, { shown }: Scene): Change {
  const applying = named.filter((field) => shown.has(field));
  const fields = applying.length > 0 ? applying : named.slice(0, 1);
  const fitting = fields.filter((field) => edit(field).problem === undefined);
  const edits = (fitting.some((field) => isTelling(field) && !field.prompt) ? fitting : fields).map(edit);
  return { edits, sure: edits.length === 1 };
}

/** A value with no field named: "Friday". */
export function byValue(said: string, scene: Scene): Change | undefined {
  const fitting = [...scene.shown.keys()].filter(isTelling).filter((field) => {
    const verdict = readValue(field, said, scene.context);
    if ('value' in verdict) return !Array.isArray(verdict.value) || verdict.value.length > 0;
    // Half of a date-time could be meant for one too.
    const { needTime, needAmOrPm } = scene.context.wording;
    return [needTime, needAmOrPm].includes(verdict.problem);
  });
  const [field, rival] = fitting;
  if (!field) return undefined;
  // The nights of "3 nights" may be something that the form does not count.
  const { numbers, multipliers } = scene.context.wording;
  const last = wordsOf(said).slice(-1);
  const bare = /\d\W*$/.test(said) || after(last, 0, Object.keys({ ...numbers, ...multipliers })) > 0;
  const edits = fitting.map((field) => editOf(field, said, scene));
  return { edits, sure: !rival && (field.kind !== 'number' || bare) };
}
