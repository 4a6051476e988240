import { dialogFrom } from '../dialog-from.js';
import type { Dialog } from '../dialog.js';
import { CancelledError } from '../errors.js';
import { escapeText } from '../escape-text.js';
import { prompt } from '../prompts/prompt.js';

const MAX_QUOTED = 80;

/** Enough of the message that began a dialog to remind the person of it. */
export function quoted(request = ''): string | undefined {
  const characters = Array.from(request.replace(/\s+/g, ' ').trim());
  if (characters.length === 0) return undefined;
  return characters.slice(0, MAX_QUOTED).join('') + (characters.length > MAX_QUOTED ? '…' : '');
}

/** Asks whether a "cancel" was meant for a dialog that waits on someone else, perhaps since days. */
export const stopWaiting = (request: string | undefined): Dialog<boolean> =>
  dialogFrom(async (ctx) => {
    const { notices } = ctx.language;
    const question = prompt.confirm(notices.stopWaiting(request && escapeText(request)));
    const isMeant = await ctx.call('$stop', question).catch((error: unknown) => {
      // A second "never mind" may be meant for this question.
      if (error instanceof CancelledError) return false;
      throw error;
    });
    if (!isMeant) ctx.send(notices.stillWaiting);
    return isMeant;
  });
