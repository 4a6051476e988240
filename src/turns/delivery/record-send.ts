import type { Item, Outbox, Retry, Send } from '../stored/outbox.js';

const MAX_RATED = 50;

export const without = (outbox: Outbox, item: Item): Outbox => ({
  ...outbox,
  items: outbox.items.filter((other) => other !== item),
});

/** The card that an item changes next, if there is one. */
export function targetOf(
  { cards }: Outbox,
  item: Exclude<Send, { is: 'post' }>,
): Outbox['cards'][number] | undefined {
  const own = cards.filter(({ question }) => question === item.question);
  if (item.is === 'refresh') return own.at(-1);
  return item.is === 'prune' && own.length <= item.keep ? undefined : own[0];
}

/** A question may have several cards, and the item stays until it has been tried on each. */
function afterChanging(outbox: Outbox, item: Exclude<Send, { is: 'post' }>): Outbox {
  if (item.is === 'refresh') return without(outbox, item);
  const changed = targetOf(outbox, item);
  const rest = { ...outbox, cards: outbox.cards.filter((card) => card !== changed) };
  return targetOf(rest, item) ? rest : without(rest, item);
}

/** `id` is the one that the channel gave the activity. */
export function afterSuccess(outbox: Outbox, item: Send, id: string | undefined): Outbox {
  if (item.is !== 'post') return afterChanging(outbox, item);
  const { question, card, heading, about } = item;
  const messageId = item.stream?.id ?? id;
  const rated =
    about && messageId ? [...(outbox.rated ?? []), { id: messageId, about }].slice(-MAX_RATED) : outbox.rated;
  const cards =
    card && question !== undefined && id ? [...outbox.cards, { question, id, heading }] : outbox.cards;
  return { ...without(outbox, item), cards, rated };
}

/** Without a `retry`, the item is given up. */
export function afterFailure(outbox: Outbox, item: Send, retry: Retry | undefined): Outbox {
  if (retry)
    return { ...outbox, items: outbox.items.map((other) => (other === item ? { ...item, retry } : other)) };
  if (item.is !== 'post') return afterChanging(outbox, item);
  const { items } = without(outbox, item);
  const mark = items.find(({ is, question }) => is === 'mark' && question === item.question);
  return { ...outbox, items: items.map((other) => (other === mark ? { ...other, lost: true } : other)) };
}
