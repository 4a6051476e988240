import type { ZodType } from 'zod';
import { escapeText } from '../escape-text.js';
import type { Step } from '../step.js';
import type { Verdict, Wording } from './answers/answer.js';

/** A string refuses the answer and is shown to the user; `false` refuses it with a built-in message. */
type Objection = string | boolean | undefined;

/** A schema's output becomes the answer, and its first message is shown when it fails. */
export type Validator<Value> =
  ZodType<Value> | ((value: Value, step: Step) => Objection | Promise<Objection>);

export async function validate<Value>(
  value: Value,
  validator: Validator<Value>,
  step: Step,
  wording: Wording,
): Promise<Verdict<Value>> {
  if (typeof validator === 'function') {
    const objection = await validator(value, step);
    if (objection === undefined || objection === true) return { value };
    return { problem: objection === false || objection === '' ? wording.invalid : objection };
  }
  const parsed = await validator.safeParseAsync(value);
  return parsed.success
    ? { value: parsed.data }
    : { problem: escapeText(parsed.error.issues[0]?.message ?? wording.invalid) };
}
