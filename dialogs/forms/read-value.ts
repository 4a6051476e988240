import type { DialogContext } from '../dialog.js';
import type { AnswerContext, Verdict } from '../prompts/answers/answer.js';
import { judgeChoice } from '../prompts/answers/choice.js';
import { judgeConfirm } from '../prompts/answers/confirm.js';
import { judgeDateTime } from '../prompts/answers/date-time.js';
import { judgeDate } from '../prompts/answers/date.js';
import { judgeMultiChoice } from '../prompts/answers/multi-choice.js';
import { judgeNumber } from '../prompts/answers/number.js';
import type { Field } from './field.js';
import type { FormWording } from './wording.js';
import { says } from './words.js';

export const answerContext = ({ locale, timeZone, language }: DialogContext, now: Date): AnswerContext => ({
  locale,
  timeZone,
  now,
  wording: language.prompts,
});

/** Reads text as the field's prompt would. */
export function readValue(
  field: Field,
  text: string,
  context: AnswerContext & { partial?: string },
): Verdict<unknown> {
  const { kind, lean } = field;
  switch (kind) {
    case 'number':
      return judgeNumber(text, context);
    case 'boolean':
      return judgeConfirm(text, context);
    case 'date':
      return judgeDate(text, { ...context, lean });
    case 'dateTime':
    case 'isoDateTime': {
      const verdict = judgeDateTime(text, { ...context, lean });
      return kind === 'isoDateTime' && 'value' in verdict
        ? { ...verdict, value: verdict.value.toISOString() }
        : verdict;
    }
    case 'choice':
    case 'multiChoice':
      return byName(field, text, context);
    default:
      return kind && text.trim() ? { value: text.trim() } : { problem: context.wording.needText };
  }
}

/** No list is on show, so "2" must not mean the second choice: moving every choice along exposes that. */
function byName({ kind, options }: Field, text: string, context: AnswerContext): Verdict<unknown> {
  const judge = kind === 'choice' ? judgeChoice : judgeMultiChoice;
  const verdict = judge(text, options, context);
  if (!('value' in verdict)) return verdict;
  const moved = judge(text, [...options.slice(1), ...options.slice(0, 1)], context);
  const spell = (value: unknown): string => JSON.stringify([value].flat().sort());
  const same = 'value' in moved && spell(moved.value) === spell(verdict.value);
  return same ? verdict : { problem: context.wording.needChoice };
}

/** Where there is a default, "none" does not ask for it. */
export function skips(
  field: Field,
  text: string,
  { skip, skipLabel, nothing, thanks }: FormWording,
): boolean {
  return (
    text === skipLabel ||
    says(text, skip, thanks) ||
    (field.default === undefined && says(text, nothing, thanks))
  );
}
