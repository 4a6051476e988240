import type { DialogContext, LoopOutcome } from '../dialog.js';
import { escapeText } from '../escape-text.js';
import { prompt } from '../prompts/prompt.js';
import { entriesOf, withAnswer, type Answers } from './answers.js';
import { ask, askMissing } from './ask.js';
import { checkStep, parse, type Definition, type Problem } from './check.js';
import { about } from './display.js';
import type { Field } from './field.js';
import type { Change, Edit } from './edits.js';
import { reviewPrompts } from './summary.js';

async function choose(
  ctx: DialogContext,
  fields: readonly Field[],
  { edits, sure }: Change,
): Promise<Edit | undefined> {
  if (sure) return edits[0];
  const { whichField, nothingLabel, nothing } = ctx.language.forms;
  const choices = fields
    .filter((field) => edits.some(({ name }) => name === field.name))
    .map(({ name, label, synonyms }) => ({ value: name, label, synonyms }));
  const wayOut = choices.some(({ label }) => label === nothingLabel)
    ? []
    : [{ value: 0, label: nothingLabel, synonyms: nothing }];
  const chosen = await ctx.call(
    '$which',
    prompt.choice<string | number>(whichField, [...choices, ...wayOut]),
  );
  return edits.find(({ name }) => name === chosen);
}

async function apply(
  ctx: DialogContext,
  fields: readonly Field[],
  answers: Answers,
  edit: Edit,
): Promise<Answers> {
  const { name, answer, problem } = edit;
  const entry = entriesOf(fields, answers).find(({ field }) => field.name === name);
  if (!entry) {
    const field = fields.find((field) => field.name === name);
    if (field) ctx.send(ctx.language.forms.doesNotApply(escapeText(field.label)));
    return answers;
  }
  const { field } = entry;
  if (answer) {
    const objection = await checkStep(ctx, field, answer.value);
    if (objection === undefined) return withAnswer(answers, field, answer.value);
    ctx.send(about(field, objection));
    if (answer.value === undefined) return answers;
  }
  if (problem !== undefined) ctx.send(problem);
  return withAnswer(answers, field, await ask(ctx, entry));
}

/** Shows the summary until the user confirms it. The loop holds only what was changed since `first`. */
export function review<Result>(
  ctx: DialogContext,
  form: Definition<Result>,
  first: Answers,
): Promise<Result> {
  const { fields } = form;
  const round = async (ctx: DialogContext, changed: Answers): Promise<LoopOutcome<Answers, Result>> => {
    const current = [...changed].filter(([name, { version }]) =>
      fields.some((field) => field.name === name && field.version === version),
    );
    let answers = await askMissing(ctx, fields, new Map([...first, ...current]));
    const problemsNow = async (): Promise<Problem[]> => {
      const parsed = await parse(form, answers, ctx.language);
      return 'problems' in parsed ? parsed.problems : [];
    };
    const problems = await ctx.step('$problems', problemsNow, { readOnly: true });
    const { summary, whatToChange } = reviewPrompts(ctx, form, entriesOf(fields, answers), problems);

    let said = await ctx.call('$summary', summary);
    if (said === true) {
      // Again, because days and deploys may have passed since the summary was shown.
      const parsed = await ctx.step('$result', () => parse(form, answers, ctx.language), { readOnly: true });
      if ('result' in parsed) return { done: parsed.result };
    }
    if (said === false) said = await ctx.call('$change', whatToChange);
    for (const change of Array.isArray(said) ? said : []) {
      const edit = await choose(ctx, fields, change);
      if (edit) answers = await apply(ctx, fields, answers, edit);
    }
    return { next: new Map([...answers].filter(([name, answer]) => answer !== first.get(name))) };
  };
  return ctx.loop('$review', new Map(), round);
}
