import type { Dialog, DialogContext } from '../dialog.js';
import { escapeText } from '../escape-text.js';
import type { AnswerContext, Verdict } from '../prompts/answers/answer.js';
import { judgeConfirm } from '../prompts/answers/confirm.js';
import { PromptDialog } from '../prompts/prompt-dialog.js';
import type { Entry } from './answers.js';
import type { Definition, Problem } from './check.js';
import { about, display } from './display.js';
import type { Change, Scene } from './edits.js';
import { hintsAtChange, readChanges } from './read-change.js';
import { Sentence } from './sentence.js';
import { formWording } from './wording.js';
import { says } from './words.js';

/** Yes, no, or what to change. */
export type Review = boolean | Change[];

function judge(text: string, scenes: [Scene, ...Scene[]], closing: string, problem: string): Verdict<Review> {
  const [scene] = scenes;
  const { context, wording } = scene;
  const { yes, agreements, no } = context.wording;
  const stance = judgeConfirm(text, { ...context, question: closing });
  if ('value' in stance && [yes, agreements, no].some((phrases) => says(text, phrases, wording.thanks)))
    return stance;
  const clicked = [...scene.shown.keys()].find(({ label }) => label.trim() === text.trim());
  if (clicked) return { value: [{ edits: [{ name: clicked.name }], sure: true }] };

  for (const one of scenes) {
    const changes = readChanges(text, one);
    if (changes) return { value: changes };
  }
  if ('value' in stance && !(stance.value && scenes.some((one) => hintsAtChange(text, one)))) return stance;
  // "I want to change something" is a no; "don't change anything" is not.
  const wantsChange =
    text === wording.changeLabel ||
    scenes.some(({ wording }) => new Sentence(text.slice(0, 200), wording).find(wording.change) >= 0);
  return wantsChange ? { value: false } : { problem };
}

/** The questions that end a form. Both take any change for an answer. */
export function reviewPrompts(
  ctx: DialogContext,
  { fields, title, confirm }: Definition<unknown>,
  entries: readonly Entry[],
  problems: readonly Problem[],
): { summary: Dialog<Review>; whatToChange: Dialog<Review> } {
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
    read: (text: string, judged: (problem: string) => Verdict<Review>) => Verdict<Review>,
  ): Dialog<Review> =>
    new PromptDialog<Review>('summary', { version, help: forms.howToChange }, () => ({
      question,
      judge: ({ text }, full: AnswerContext) => {
        // The summary holds every value, so repeating its words is no mere echo.
        const context = { ...full, question: undefined };
        const scene = { fields, shown, wording: forms, context };
        const english = forms.change === formWording.en.change ? [] : [{ ...scene, wording: formWording.en }];
        return read(text, (problem) => judge(text, [scene, ...english], closing, problem));
      },
    }));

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
