import { endWait } from '../../dialogs/engine/journal.js';
import type { Message } from '../../dialogs/message.js';
import { hear } from '../../dialogs/stack/hear.js';
import type { Stack, StackHost } from '../../dialogs/stack/stack.js';
import { answerCard, noteCard } from '../channels/cards.js';
import type { Draft } from './draft.js';
import type { MessageEvent } from './event.js';
import type { Receipt, State } from './state.js';

export function messageIn(
  event: MessageEvent,
  { locale, timeZone }: Pick<StackHost, 'locale' | 'timeZone'>,
): Message {
  const {
    text,
    value,
    attachments,
    mentions,
    sentAt,
    from: { id, name },
  } = event;
  const from = name === undefined ? { id } : { id, name };
  return {
    text,
    ...(value !== undefined && { value }),
    attachments,
    mentions,
    from,
    timestamp: new Date(sentAt),
    locale,
    timeZone,
  };
}

/** The response to an `Action.Execute`, which Teams shows to the person who clicked. */
export const cardResponse = (text: string): NonNullable<Receipt['invoke']> => ({
  status: 200,
  body: { statusCode: 200, type: 'application/vnd.microsoft.activity.message', value: text },
});

async function hearSignIn(stack: Stack, message: Message, receipt: Receipt | undefined): Promise<void> {
  const layer = stack.listener;
  const journal = layer && stack.open(layer);
  const awaited = journal?.pending?.signIn;
  // 412 tells Teams to fall back on its sign-in card.
  if (receipt) receipt.invoke = { status: awaited ? 200 : 412 };
  if (!layer || !awaited) return;
  endWait(journal, { message });
  await stack.play(layer, journal);
}

/** Gives a click to the question that its card belongs to, and to no other; anything else goes to the stack. */
export async function hearMessage(
  stack: Stack,
  draft: Pick<Draft, 'receipt' | 'answered'>,
  event: MessageEvent,
  cards: State['cards'],
): Promise<void> {
  const { notices } = stack.host.language;
  const message = messageIn(event, stack.host);
  const { receipt } = draft;
  if (event.signIn) return hearSignIn(stack, { ...message, signIn: event.signIn }, receipt);
  const refuse = (notice: string): void => {
    if (receipt && event.invoke) receipt.invoke = cardResponse(notice);
    else stack.say(notice);
  };
  if (receipt && event.invoke) receipt.invoke = cardResponse(notices.cardReceived);

  const question = event.question ?? cards.find(({ id }) => id === event.cardId)?.question;
  if (question === undefined) {
    const { listener } = stack;
    if (listener?.wait) {
      const isForeignClick = event.text === '' && event.value !== undefined;
      const pending = isForeignClick ? stack.open(listener)?.pending : undefined;
      // Only a bare `receive` takes any card's data; a prompt takes its own card's.
      if (pending && pending.depth < pending.path.length) return refuse(notices.cardClosed);
      if (event.text !== '') draft.answered = { question: listener.wait.id, card: noteCard(event.text) };
    }
    return hear(stack, message);
  }

  const layer = stack.layers.find(({ wait }) => wait?.id === question);
  if (!layer) {
    return refuse(
      stack.host.layers.some(({ wait }) => wait?.id === question) ? notices.cardNotYours : notices.cardClosed,
    );
  }
  const journal = stack.open(layer);
  if (!journal) return;
  const card =
    answerCard(journal.pending?.question, event.value) ?? noteCard(event.text || notices.cardReceived);
  draft.answered = { question, card };
  endWait(journal, { message });
  await stack.play(layer, journal);
}
