import type { Message } from '../../../dialogs/message.js';
import { besideAnswered } from '../../../dialogs/stack/beside.js';
import { hear } from '../../../dialogs/stack/hear.js';
import type { StackHost } from '../../../dialogs/stack/host.js';
import { waitOf, type Layer } from '../../../dialogs/stack/layer.js';
import type { Stack } from '../../../dialogs/stack/stack.js';
import { aimOf, cardResponse } from '../../channels/clicks.js';
import type { Draft } from './draft.js';
import type { Outgoing } from './outgoing.js';
import type { MessageEvent } from '../stored/event.js';
import { digest } from '../stored/keys.js';
import type { Click, Receipt } from '../stored/state.js';

export function messageIn(
  event: MessageEvent,
  { locale, timeZone }: Pick<StackHost, 'locale' | 'timeZone'>,
): Message {
  const { text, value, attachments, mentions, details, sentAt } = event;
  const { id, name, entraId } = event.from;
  const from = { id, ...(name !== undefined && { name }), ...(entraId !== undefined && { entraId }) };
  return {
    text,
    ...(value !== undefined && { value }),
    ...details,
    attachments,
    mentions,
    from,
    timestamp: new Date(sentAt),
    locale,
    timeZone,
  };
}

/** A sign-in ends in its own time, so its question need not be the top one. */
async function hearSignIn(stack: Stack, message: Message, receipt: Receipt | undefined): Promise<void> {
  for (const layer of stack.layers.filter(waitOf).reverse()) {
    const journal = stack.open(layer);
    if (!journal?.pending?.signIn) continue;
    if (receipt) receipt.invoke = { status: 200 };
    return stack.answer(layer, journal, message);
  }
  // 412 tells Teams to fall back on its sign-in card.
  if (receipt) receipt.invoke = { status: 412 };
}

/** Teams resends an unanswered invoke twice, five seconds apart. */
const SAME_CLICK_MS = 20_000;

interface Hearing extends Pick<Draft, 'receipt' | 'cards'> {
  person: { lastClick?: Click } | undefined;
  /** Left out by a host that cannot change the cards that it has sent. */
  outgoing?: Outgoing;
}

/** The question beside the stack whose card a typed message quotes. */
function quotedIn({ replyToId }: Message, stack: Stack, cards: Draft['cards']): Layer | undefined {
  const question = cards.find(({ id }) => id === replyToId)?.question;
  return stack.layers.find((layer) => waitOf(layer)?.beside && waitOf(layer)?.id === question);
}

/** Gives a click to the question that its card belongs to; anything else goes to the stack. */
export async function hearMessage(stack: Stack, draft: Hearing, event: MessageEvent): Promise<void> {
  const message = messageIn(event, stack.host);
  const { receipt, cards, outgoing, person = {} } = draft;
  if (event.signIn) return hearSignIn(stack, { ...message, signIn: event.signIn }, receipt);

  const { notices } = stack.host.language;
  const question = event.question ?? cards.find(({ id }) => id === event.cardId)?.question;
  const isTyped = question === undefined && message.value === undefined && message.text !== '';
  const beside = isTyped
    ? (quotedIn(message, stack, cards) ?? (await besideAnswered(stack, message)))
    : undefined;
  if (beside === 'unclear') return stack.interject(notices.whichQuestion);
  const aim = aimOf(stack, message, question, beside);
  const click = (): string => digest([event.from.id, question, message.text, message.value, message.verb]);
  if (aim?.is === 'refused') {
    const { lastClick } = person;
    // The second half of a double click did what the person wanted, as far as they can tell.
    const isRepeat = lastClick?.digest === click() && event.at - lastClick.at < SAME_CLICK_MS;
    if (receipt && event.invoke) receipt.invoke = cardResponse(isRepeat ? notices.cardReceived : aim.notice);
    else if (!isRepeat) stack.say(aim.notice);
    return;
  }
  if (receipt && event.invoke) receipt.invoke = cardResponse(notices.cardReceived);
  person.lastClick = aim?.is === 'click' ? { digest: click(), at: event.at } : undefined;
  if (!aim) return;

  if (aim.answered) outgoing?.noteOutcome(aim.answered.question, aim.answered.outcome);
  if (aim.is === 'said') return hear(stack, message, beside);
  await stack.answer(aim.layer, aim.journal, message);
  // The answer was refused, and Teams may empty a card that has been submitted.
  const { pending } = aim.journal;
  if (pending?.question !== undefined && pending.id === question && message.value !== undefined)
    outgoing?.refreshCard(pending.id, pending.question);
}
