import type { Journal } from '../../dialogs/engine/journal.js';
import type { Message } from '../../dialogs/message.js';
import { waitOf, type Layer } from '../../dialogs/stack/layer.js';
import type { Stack } from '../../dialogs/stack/stack.js';
import type { Outcome } from './closed-card.js';
import { describeSubmission } from './submission.js';

/** The question that a message answers, and what its card shows if the answer is taken. */
interface Answered {
  question: string;
  outcome: Outcome;
}

type Aim =
  | { is: 'refused'; notice: string }
  | { is: 'click'; layer: Layer; journal: Journal; answered: Answered }
  // Not a click on a question's card, so the stack decides what it is.
  | { is: 'said'; answered?: Answered };

/** The response to an `Action.Execute`, which Teams shows to the person who clicked. */
export const cardResponse = (text: string): { status: number; body: object } => ({
  status: 200,
  body: { statusCode: 200, type: 'application/vnd.microsoft.activity.message', value: text },
});

/** A click is for the question that its card belongs to, and for no other. None, if that one's journal is unreadable. */
export function aimOf(
  stack: Stack,
  message: Message,
  question: string | undefined,
  listener = stack.listener,
): Aim | undefined {
  const { text, value } = message;
  const { notices } = stack.host.language;
  const said = [text ? { label: notices.cardAnswer, text } : { text: notices.cardReceived }];
  if (question === undefined) {
    const id = waitOf(listener)?.id;
    if (!listener || id === undefined) return { is: 'said' };
    if (text !== '') return { is: 'said', answered: { question: id, outcome: said } };
    // Only a bare `receive` takes any card's data; a prompt takes its own card's.
    const pending = value === undefined ? undefined : stack.open(listener)?.pending;
    return pending && pending.depth < pending.path.length
      ? { is: 'refused', notice: notices.cardClosed }
      : { is: 'said' };
  }

  const asksIt = (layer: Layer): boolean => waitOf(layer)?.id === question;
  const layer = stack.layers.find(asksIt);
  if (!layer)
    return {
      is: 'refused',
      notice: stack.host.layers.some(asksIt) ? notices.cardNotYours : notices.cardClosed,
    };
  const journal = stack.open(layer);
  if (!journal) return undefined;
  const submitted = describeSubmission(journal.pending?.question, message, stack.host);
  return {
    is: 'click',
    layer,
    journal,
    answered: { question, outcome: submitted.length > 0 ? submitted : said },
  };
}
