// A question has one live card at a time, and none once it has closed. Nothing tells a turn that a question has closed:
// at its end, any card whose question no layer waits on any more is replaced, by the outcome that the turn noted for it.

import { waitOf, type Layer } from '../../../dialogs/stack/layer.js';
import { closedCard, type Outcome } from '../../channels/closed-card.js';
import type { Item, Outbox, Recipient } from '../stored/outbox.js';

/** The cards that are out or on their way, of the questions that nothing is queued to close. */
export function liveCards({ cards, items }: Outbox): { question: string; heading?: string }[] {
  const queued = items.flatMap((item) =>
    item.is === 'post' && item.card && item.question
      ? { question: item.question, heading: item.heading }
      : [],
  );
  const closing = new Set(items.flatMap((item) => (item.is === 'replace' ? item.question : [])));
  return [...cards, ...queued].filter(({ question }) => !closing.has(question));
}

type Closes = (card: { heading?: string }) => boolean;

const isOpen = (layers: Layer[], question: string): boolean =>
  layers.some((layer) => waitOf(layer)?.id === question);

export function closeCards(
  outbox: Outbox,
  layers: Layer[],
  to: Recipient,
  closes: Closes,
  outcomeOf: (question: string) => Outcome,
): Outbox {
  const closed = liveCards(outbox).filter((card) => !isOpen(layers, card.question) && closes(card));
  const headings = new Map(closed.map(({ question, heading }) => [question, heading]));
  const replacements = [...headings].map(([question, heading]): Item => {
    const activity = { attachments: [closedCard(heading, outcomeOf(question))] };
    return { is: 'replace', ...to, question, activity };
  });
  return { ...outbox, items: [...outbox.items, ...replacements] };
}

/** The cards of closed questions that cannot be changed are only forgotten. */
export const forgetCards = (outbox: Outbox, layers: Layer[], closes: Closes): Outbox => ({
  ...outbox,
  cards: outbox.cards.filter((card) => isOpen(layers, card.question) || closes(card)),
});
