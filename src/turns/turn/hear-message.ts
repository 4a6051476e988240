import type { Message } from '../../../dialogs/message.js';
import { hear } from '../../../dialogs/stack/hear.js';
import type { StackHost } from '../../../dialogs/stack/host.js';
import type { Stack } from '../../../dialogs/stack/stack.js';
import { aimOf, cardResponse } from '../../channels/clicks.js';
import type { Draft } from './draft.js';
import type { MessageEvent } from '../stored/event.js';
import type { Receipt } from '../stored/state.js';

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

async function hearSignIn(stack: Stack, message: Message, receipt: Receipt | undefined): Promise<void> {
  const layer = stack.listener;
  const journal = layer && stack.open(layer);
  const awaited = journal?.pending?.signIn;
  // 412 tells Teams to fall back on its sign-in card.
  if (receipt) receipt.invoke = { status: awaited ? 200 : 412 };
  if (!layer || !awaited) return;
  await stack.answer(layer, journal, message);
}

/** Gives a click to the question that its card belongs to; anything else goes to the stack. */
export async function hearMessage(
  stack: Stack,
  draft: Pick<Draft, 'receipt' | 'answered' | 'cards'>,
  event: MessageEvent,
): Promise<void> {
  const message = messageIn(event, stack.host);
  const { receipt, cards } = draft;
  if (event.signIn) return hearSignIn(stack, { ...message, signIn: event.signIn }, receipt);

  const aim = aimOf(stack, message, event.question ?? cards.find(({ id }) => id === event.cardId)?.question);
  const notice = aim?.is === 'refused' ? aim.notice : stack.host.language.notices.cardReceived;
  if (receipt && event.invoke) receipt.invoke = cardResponse(notice);
  else if (aim?.is === 'refused') stack.say(notice);
  if (!aim || aim.is === 'refused') return;
  draft.answered = aim.answered;
  await (aim.is === 'click' ? stack.answer(aim.layer, aim.journal, message) : hear(stack, message));
}
