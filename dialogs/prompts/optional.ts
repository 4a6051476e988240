import type { Dialog } from '../dialog.js';
import { MisuseError } from '../errors.js';
import { skips, type Forms } from './answers/skip.js';
import { PromptDialog, type Asking, type PromptOptions } from './prompt-dialog.js';

function skippable<Value>(
  asking: Asking<Value>,
  takesAnyText: boolean,
  forms: Forms,
): Asking<Value | undefined> {
  const { claim } = asking;
  return {
    ...asking,
    claim:
      claim &&
      ((message, context) =>
        skips(message.text, context, forms) ? { sure: true } : claim(message, context)),
    judge: async (message, context) => {
      const verdict = await asking.judge(message, context);
      // "No" answers a yes-or-no question, and "None" may be a choice.
      if ((takesAnyText || 'problem' in verdict) && skips(message.text, context, forms))
        return { value: undefined };
      return 'problem' in verdict ? { ...verdict, problem: `${verdict.problem} ${forms.maySkip}` } : verdict;
    },
  };
}

export function optionalPrompt<Value>(asked: Dialog<Value>): Dialog<Value | undefined> {
  if (!(asked instanceof PromptDialog) || asked.kind === 'card')
    throw new MisuseError(
      "prompt.optional needs a prompt other than a card, as in prompt.optional(prompt.date('When?')).",
    );
  const { kind, options, prepare, question } = asked as PromptDialog<Value>;
  // The same kind and version, so that making a live question optional does not ask it again.
  return new PromptDialog(kind, options as PromptOptions<Value | undefined>, question, async (ctx) =>
    skippable(await prepare(ctx), kind === 'text', ctx.language.forms),
  );
}
