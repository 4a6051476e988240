import type { DialogContext } from '../dialog.js';
import { CancelledError } from '../errors.js';
import { askChoice } from '../prompts/choices.js';
import { PromptDialog } from '../prompts/prompt-dialog.js';
import type { Definition } from './check.js';
import { commandIn, type Command } from './reading/commands.js';
import type { Change, Edit } from './reading/edits.js';

/** A field's key, 0 for none of them, or a command. */
type Chosen = string | number | { command: Command };

/** The edit that a change means, after asking if it could be several. */
export async function whichEdit(
  ctx: DialogContext,
  form: Definition<unknown>,
  { edits, sure }: Change,
): Promise<Edit | 'finish' | undefined> {
  if (sure) return edits[0];
  const { whichField, nothingLabel, nothing } = ctx.language.forms;
  const choices = form.fields
    .filter((field) => edits.some(({ name }) => name === field.name))
    .map(({ name, label, synonyms }) => ({ value: name, label, synonyms }));
  const wayOut = choices.some(({ label }) => label === nothingLabel)
    ? []
    : [{ value: 0, label: nothingLabel, synonyms: nothing }];

  const which = new PromptDialog<Chosen>('choice', {}, undefined, async (ctx) => {
    const { question, judge } = await askChoice<string | number>(ctx, whichField, [...choices, ...wayOut]);
    return {
      question,
      judge: (message, context) => {
        const command = commandIn(message.text, form, ctx.language, context);
        return command ? { value: { command }, wordy: command === 'cancel' } : judge(message, context);
      },
    };
  });
  const chosen = await ctx.call('$which', which);
  if (typeof chosen !== 'object') return edits.find(({ name }) => name === chosen);
  if (chosen.command === 'cancel') throw new CancelledError();
  return 'finish';
}
