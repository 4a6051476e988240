import type { Dialog, DialogContext } from '../dialog.js';
import { escapeText } from '../escape-text.js';
import type { Message } from '../message.js';
import type { AnswerContext, Verdict } from '../prompts/answers/answer.js';
import { says } from '../prompts/answers/skip.js';
import { claimOf, PromptDialog } from '../prompts/prompt-dialog.js';
import type { Entity } from '../../recognizers/recognizer.js';
import { entriesOf, type Answers } from './answers.js';
import type { Definition, Problem } from './check.js';
import { about, display } from './display.js';
import { commandIn } from './reading/commands.js';
import { readReview, type Review } from './reading/read-review.js';
import { sceneOf } from './reading/scene.js';
import { entitiesIn } from './recognize.js';

type Said = Review | 'cancel';

/** The questions that end a form. Both take any change for an answer. */
export function reviewPrompts(
  ctx: DialogContext,
  form: Definition<unknown>,
  answers: Answers,
  problems: readonly Problem[],
): { summary: Dialog<Said>; whatToChange: Dialog<Said> } {
  const { fields, title, confirm } = form;
  const entries = entriesOf(fields, answers);
  const { forms, prompts } = ctx.language;
  const shown = new Map(entries.map(({ field, value }) => [field, display(field, value, ctx)]));
  const closing = confirm ?? forms.confirm;
  const labels = entries.map(({ field }) => field.label);
  const lines = [...shown].map(([{ label }, text]) => `- **${escapeText(label)}:** ${escapeText(text)}`);
  const objections = problems.map(({ name, message }) =>
    about(
      fields.find((field) => field.name === name),
      message,
    ),
  );
  const summary = [
    title === undefined ? forms.summary : escapeText(title),
    lines.join('\n'),
    ...new Set(objections),
  ];
  // A yes to a summary without a field that a deploy has added since would confirm what nobody saw.
  const version = fields
    .map(({ name, version }) => `${name} ${version}`)
    .sort()
    .join();

  const asking = (
    question: { text: string; choices: string[] },
    decide: (text: string, judged: (problem: string) => Verdict<Said>) => Verdict<Said>,
  ): Dialog<Said> =>
    new PromptDialog<Said>('summary', { version, help: forms.howToChange }, undefined, (ctx) => {
      const read = ({ text }: Message, full: AnswerContext, entities: readonly Entity[]): Verdict<Said> => {
        // The summary holds every value, so repeating its words is no mere echo.
        const context = { ...full, question: undefined };
        const command = commandIn(text, form, ctx.language, context);
        if (command === 'cancel') return { value: command, wordy: true };
        const scene = sceneOf(ctx, form, answers, { context, entities, atSummary: true });
        return decide(text, (problem) =>
          command ? { value: true } : readReview(text, scene, closing, problem),
        );
      };
      return {
        question,
        claim: (message, context) => claimOf(read(message, context, [])),
        judge: async (message, context) => read(message, context, await entitiesIn(ctx, form.recognizer)),
      };
    });

  if (problems.length > 0) {
    const mustChange = asking(
      { text: [...summary, forms.whatToChange].join('\n\n'), choices: labels },
      (_, judged) => {
        const verdict = judged(forms.mustChange);
        return 'value' in verdict && typeof verdict.value === 'boolean'
          ? { problem: forms.mustChange }
          : verdict;
      },
    );
    return { summary: mustChange, whatToChange: mustChange };
  }
  return {
    summary: asking(
      {
        text: [...summary, closing].join('\n\n'),
        choices: [prompts.yesLabel, forms.changeLabel],
      },
      (_, judged) => judged(`${prompts.needYesOrNo} ${forms.howToChange}`),
    ),
    whatToChange: asking(
      { text: forms.whatToChange, choices: [...labels, forms.nothingLabel] },
      (text, judged) =>
        text === forms.nothingLabel || says(text, forms.nothing, forms.thanks)
          ? { value: [] }
          : judged(forms.howToChange),
    ),
  };
}
