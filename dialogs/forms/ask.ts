import { Dialog, type DialogContext } from '../dialog.js';
import { TooManyAttemptsError } from '../errors.js';
import { escapeText } from '../escape-text.js';
import type { Reply } from '../message.js';
import { askChoice, askMultiChoice, withButtons } from '../prompts/choices.js';
import { PromptDialog, textOf, type Asking } from '../prompts/prompt-dialog.js';
import { answerTo, entriesOf, withAnswer, type Answers, type Entry } from './answers.js';
import { checkStep, objectionTo } from './check.js';
import { about, display } from './display.js';
import type { Field } from './field.js';
import { readValue, skips } from './read-value.js';
import { formWording } from './wording.js';

async function askingFor(ctx: DialogContext, { field, earlier }: Entry): Promise<Asking<unknown>> {
  const { forms, prompts } = ctx.language;
  const own = typeof field.question === 'function' ? field.question(earlier) : field.question;
  const question = own ?? forms.ask(escapeText(field.label));
  if (field.kind === 'choice') return askChoice(ctx, question, field.options);
  if (field.kind === 'multiChoice') return askMultiChoice(ctx, question, field.options);
  return {
    question:
      field.kind === 'boolean' ? withButtons(question, [prompts.yesLabel, prompts.noLabel]) : question,
    accepts: field.kind === 'text' ? false : undefined,
    judge: ({ text }, context) => readValue(field, text, context),
  };
}

function skippable(ctx: DialogContext, field: Field, asking: Asking<unknown>): Asking<unknown> {
  const { forms } = ctx.language;
  const hint =
    field.default === undefined
      ? forms.maySkip
      : forms.maySkipFor(escapeText(display(field, field.default, ctx)));
  const activity = typeof asking.question === 'string' ? {} : asking.question;
  const question: Reply = {
    ...activity,
    text: [textOf(asking.question), hint].filter(Boolean).join('\n\n'),
    choices: [...new Set([...(activity.choices ?? []), forms.skipLabel])],
  };
  return {
    ...asking,
    question,
    judge: async (message, context) => {
      const verdict = await asking.judge(message, context);
      // "No" answers a yes-or-no question, and "None" may be a choice.
      if ('value' in verdict && field.kind !== 'text') return verdict;
      return [forms, formWording.en].some((wording) => skips(field, message.text, wording))
        ? { value: undefined }
        : verdict;
    },
  };
}

/** Runs a dialog of the app's until the schema accepts its result. */
class Checked extends Dialog<unknown> {
  override readonly version: string;

  constructor(
    private readonly field: Field,
    private readonly dialog: Dialog<unknown>,
  ) {
    super();
    this.version = `${field.version}/${dialog.version ?? ''}`;
  }

  run(ctx: DialogContext): Promise<unknown> {
    const { field, dialog } = this;
    return ctx.loop<number, unknown>('attempt', 1, async (ctx, attempt) => {
      const value = await ctx.call('prompt', dialog);
      const objection = await checkStep(ctx, field, value);
      if (objection === undefined) return { done: value };
      if (attempt >= (field.attempts ?? Infinity)) throw new TooManyAttemptsError(attempt);
      ctx.send(escapeText(objection));
      return { next: attempt + 1 };
    });
  }
}

/** Asks under the field's name, which is all that a deploy must leave alone. */
export function ask(ctx: DialogContext, entry: Entry): Promise<unknown> {
  const { field, earlier } = entry;
  const { name, prompt, retry, attempts, timeoutMs, help } = field;
  if (prompt)
    return ctx.call(name, new Checked(field, typeof prompt === 'function' ? prompt(earlier) : prompt));

  const validate = async (value: unknown): Promise<string | undefined> => {
    const objection = await objectionTo(field, value, ctx.language);
    return objection && escapeText(objection);
  };
  const prepare = async (ctx: DialogContext): Promise<Asking<unknown>> => {
    const asking = await askingFor(ctx, entry);
    return field.skippable ? skippable(ctx, field, asking) : asking;
  };
  return ctx.call(
    name,
    new PromptDialog(field.version, { retry, attempts, timeoutMs, help, validate }, prepare),
  );
}

/** Asks, in order, for each field that applies and has no answer. */
export async function askMissing(
  ctx: DialogContext,
  fields: readonly Field[],
  given: Answers,
  refused?: ReadonlyMap<string, string>,
): Promise<Answers> {
  for (let answers = given; ;) {
    const entry = entriesOf(fields, answers).find(({ field }) => !answerTo(field, answers));
    if (!entry) return answers;
    const objection = refused?.get(entry.field.name);
    if (objection !== undefined) ctx.send(about(entry.field, objection));
    answers = withAnswer(answers, entry.field, await ask(ctx, entry));
  }
}
