import type { Item, Outbox, Retry, Send } from '../stored/outbox.js';

export const without = (outbox: Outbox, item: Item): Outbox => ({
  ...outbox,
  items: outbox.items.filter((other) => other !== item),
});

/** A question that was asked again has several cards, and the item stays until it has been tried on each. */
function afterReplacing(outbox: Outbox, item: Send): Outbox {
  const [replaced, another] = outbox.cards.filter(({ question }) => question === item.question);
  return {
    ...(another ? outbox : without(outbox, item)),
    cards: outbox.cards.filter((card) => card !== replaced),
  };
}

/** `id` is the one that the channel gave the activity. */
export function afterSuccess(outbox: Outbox, item: Send, id: string | undefined): Outbox {
  if (item.is === 'replace') return afterReplacing(outbox, item);
  const { question, card } = item;
  const cards = card && question !== undefined && id ? [...outbox.cards, { question, id }] : outbox.cards;
  return { ...without(outbox, item), cards };
}

/** Without a `retry`, the item is given up. */
export function afterFailure(outbox: Outbox, item: Send, retry: Retry | undefined): Outbox {
  if (retry)
    return { ...outbox, items: outbox.items.map((other) => (other === item ? { ...item, retry } : other)) };
  if (item.is === 'replace') return afterReplacing(outbox, item);
  const { items } = without(outbox, item);
  const mark = items.find(({ is, question }) => is === 'mark' && question === item.question);
  return { ...outbox, items: items.map((other) => (other === mark ? { ...other, lost: true } : other)) };
}
