import { Dialog, type DialogContext } from '../dialog.js';
import { CancelledError, TooManyAttemptsError } from '../errors.js';
import { escapeText } from '../escape-text.js';
import type { Message, Reply } from '../message.js';
import type { AnswerContext, Verdict } from '../prompts/answers/answer.js';
import { askChoice, askMultiChoice, withButtons, type PlainAsking } from '../prompts/choices.js';
import { claimOf, PromptDialog, sayWayOut, textOf, type Asking } from '../prompts/prompt-dialog.js';
import type { Entity } from '../../recognizers/recognizer.js';
import { answerTo, type Answers, type Entry } from './answers.js';
import { checkStep, objectionTo, type Definition } from './check.js';
import { display } from './display.js';
import type { Field } from './field.js';
import { commandIn } from './reading/commands.js';
import { readReply, type Heard } from './reading/read-reply.js';
import { readValue } from './reading/read-value.js';
import { contextFor, sceneOf } from './reading/scene.js';
import { entitiesIn } from './recognize.js';

/** The field's question as a prompt of its own would ask and judge it. */
async function plainAsking(ctx: DialogContext, { field, earlier }: Entry): Promise<PlainAsking<unknown>> {
  const { forms, prompts } = ctx.language;
  const own = typeof field.question === 'function' ? field.question(earlier) : field.question;
  const question = own ?? forms.ask(escapeText(field.label));
  if (field.kind === 'choice') return askChoice(ctx, question, field.options);
  if (field.kind === 'multiChoice') return askMultiChoice(ctx, question, field.options);
  return {
    question:
      field.kind === 'boolean' ? withButtons(question, [prompts.yesLabel, prompts.noLabel]) : question,
    judge: ({ text }, context) => readValue(field, text, context),
  };
}

function withSkip(question: Reply, hint: string, button: string): Reply {
  const activity = typeof question === 'string' ? {} : question;
  return {
    ...activity,
    text: [textOf(question), hint].filter(Boolean).join('\n\n'),
    choices: [...new Set([...(activity.choices ?? []), button])],
  };
}

async function askingFor(
  ctx: DialogContext,
  form: Definition<unknown>,
  entry: Entry,
  answers: Answers,
): Promise<Asking<Heard>> {
  const { field } = entry;
  const { forms } = ctx.language;
  const plain = await plainAsking(ctx, entry);
  const hint =
    field.default === undefined
      ? forms.maySkip
      : forms.maySkipFor(escapeText(display(field, field.default, ctx)));

  const read = (message: Message, full: AnswerContext, entities: readonly Entity[]): Verdict<Heard> => {
    const context = { ...full, question: textOf(plain.question) };
    const scene = sceneOf(ctx, form, answers, { context, entities, asked: field });
    const judge = (text: string): Verdict<unknown> =>
      plain.judge({ ...message, text }, contextFor(field, scene));
    const command = commandIn(message.text, form, ctx.language, context);
    // "Go ahead" is a yes to a yes-or-no question, and "Cancel order" may be a choice.
    if (command && (field.kind === 'text' || 'problem' in judge(message.text))) {
      const needed = command === 'finish' && !field.skippable && !answerTo(field, answers);
      return needed
        ? { problem: forms.neededFirst, refused: true }
        : { value: { others: [], command }, wordy: command === 'cancel' };
    }
    return readReply(message.text, field, scene, judge);
  };
  return {
    question: field.skippable ? withSkip(plain.question, hint, forms.skipLabel) : plain.question,
    claim: (message, context) => claimOf(read(message, context, [])),
    judge: async (message, context) => read(message, context, await entitiesIn(ctx, form.recognizer)),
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
      if (attempt > 1) sayWayOut(ctx);
      return { next: attempt + 1 };
    });
  }
}

/** Conversations of format 1 have recorded the bare value, which for a built-in prompt is never such an object. */
const isHeard = (recorded: unknown): recorded is Heard =>
  typeof recorded === 'object' && recorded !== null && 'others' in recorded;

/** Asks under the field's name, which is all that a deploy must leave alone. */
export async function ask(
  ctx: DialogContext,
  form: Definition<unknown>,
  entry: Entry,
  answers: Answers,
): Promise<Heard> {
  const { field, earlier } = entry;
  const { name, prompt, retry, attempts, timeoutMs, help } = field;
  if (prompt) {
    const value = await ctx.call(
      name,
      new Checked(field, typeof prompt === 'function' ? prompt(earlier) : prompt),
    );
    return { answer: { value }, others: [] };
  }

  const validate = async ({ answer }: Heard): Promise<string | undefined> => {
    const objection = answer && (await objectionTo(field, answer.value, ctx.language));
    return objection && escapeText(objection);
  };
  const options = { retry, attempts, timeoutMs, help, validate };
  const recorded: unknown = await ctx.call(
    name,
    new PromptDialog(field.version, options, undefined, (ctx) => askingFor(ctx, form, entry, answers)),
  );
  const heard = isHeard(recorded) ? recorded : { answer: { value: recorded }, others: [] };
  if (heard.command === 'cancel') throw new CancelledError();
  return heard;
}
