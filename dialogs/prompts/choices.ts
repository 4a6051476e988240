import type { DialogContext } from '../dialog.js';
import { MisuseError } from '../errors.js';
import type { Message, Reply } from '../message.js';
import type { AnswerContext, Verdict } from './answers/answer.js';
import { judgeChoice } from './answers/choice.js';
import type { Option } from '../../recognizers/reader/options/names.js';
import { judgeMultiChoice } from './answers/multi-choice.js';
import { numberedList } from './choice-list.js';
import { textOf, type Asking } from './prompt-dialog.js';

/** A value that is its own label, or one with a label and other words for it. */
export type Choice<Value extends string | number = string> =
  Value | { readonly value: Value; readonly label?: string; readonly synonyms?: readonly string[] };

export function optionsOf<Value extends string | number>(
  kind: string,
  choices: readonly Choice<Value>[],
): Option<Value>[] {
  const options = choices.map((choice) =>
    typeof choice === 'object'
      ? { ...choice, label: choice.label ?? String(choice.value) }
      : { value: choice, label: String(choice) },
  );
  if (options.length === 0) throw new MisuseError(`prompt.${kind} needs at least one choice.`);
  const [labels, values] = [new Set<string>(), new Set<Value>()];
  for (const { label, value } of options) {
    if (label.trim() === '')
      throw new MisuseError(`prompt.${kind}: the choice "${value}" needs a label that is not blank.`);
    if (labels.has(label.trim()) || values.has(value)) {
      throw new MisuseError(
        `prompt.${kind}: "${label}" is offered twice. Give each choice its own value and label.`,
      );
    }
    labels.add(label.trim());
    values.add(value);
  }
  return options;
}

export const withButtons = (question: Reply, choices: readonly string[]): Reply =>
  typeof question === 'string' ? { text: question, choices } : { ...question, choices };

/**
 * The options in the order that the user saw, whatever a deploy has done to them since. Those that it removed
 * keep their place, so that "2" is never another choice, and new ones wait for the next attempt.
 */
async function asShown<Value>(ctx: DialogContext, options: Option<Value>[]): Promise<Option<Value>[]> {
  const shown = await ctx.step('shown', () => options.map(({ value, label }) => ({ value, label })), {
    readOnly: true,
  });
  const current = new Map(options.map((option) => [option.value, option]));
  return shown.map(({ value, label }) => {
    const option = current.get(value);

    if (!option || option.label === label) return option ?? { value, label };
    return { value, label, synonyms: [option.label, ...(option.synonyms ?? [])] };
  });
}

export function stillOffered<Result>(
  verdict: Verdict<Result>,
  options: Option[],
  ctx: DialogContext,
): Verdict<Result> {
  const gone =
    'value' in verdict &&
    [verdict.value].flat().some((value) => !options.some((option) => option.value === value));
  return gone ? { problem: ctx.language.prompts.choiceGone, refused: true } : verdict;
}

/** Its verdicts need no step, so a form can ask for them at any time. */
export type PlainAsking<Value> = Omit<Asking<Value>, 'judge'> & {
  judge: (message: Message, context: AnswerContext) => Verdict<Value>;
};

export async function askChoice<Value>(
  ctx: DialogContext,
  question: Reply,
  options: Option<Value>[],
): Promise<PlainAsking<Value> & { shown: Option<Value>[] }> {
  const shown = await asShown(ctx, options);
  return {
    shown,
    question: withButtons(
      question,
      shown.map(({ label }) => label),
    ),
    judge: ({ text }, context) => stillOffered(judgeChoice(text, shown, context), options, ctx),
  };
}

/** A button would answer with one choice at once, so these are listed in the text. */
export async function askMultiChoice<Value>(
  ctx: DialogContext,
  question: Reply,
  options: Option<Value>[],
): Promise<PlainAsking<Value[]>> {
  const shown = await asShown(ctx, options);
  const list = numberedList(shown.map(({ label }) => label));
  const text = [textOf(question), list, ctx.language.prompts.pickSeveral].filter(Boolean).join('\n\n');
  return {
    question: typeof question === 'string' ? text : { ...question, text },
    judge: (message, context) =>
      stillOffered(
        judgeMultiChoice(message.text, shown, { ...context, question: textOf(question) }),
        options,
        ctx,
      ),
  };
}
