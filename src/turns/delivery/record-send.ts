import { threadUnder } from '../../channels/threads.js';
import type { Item, Outbox, Send, Sent } from '../stored/outbox.js';
import type { Retry } from '../stored/retry.js';
import { threadId } from '../stored/threads.js';

const MAX_RATED = 50;
const MAX_POSTS = 200;

export const without = (outbox: Outbox, item: Item): Outbox => ({
  ...outbox,
  items: outbox.items.filter((other) => other !== item),
});

/** The delivered activity that an item changes next, if there is one. */
export function targetOf({ cards, posts }: Outbox, item: Send): Sent | undefined {
  if (item.is === 'post') return undefined;
  if (item.is === 'put')
    return posts?.find(({ posted, part }) => posted === item.posted && part === item.part);
  if (item.is === 'trim')
    return posts?.find(({ posted, part }) => posted === item.posted && part >= item.keep);
  const own = cards.filter(({ question }) => question === item.question);
  if (item.is === 'refresh') return own.at(-1);
  return item.is === 'prune' && own.length <= item.keep ? undefined : own[0];
}

function withoutTarget(outbox: Outbox, item: Send): Outbox {
  const target = targetOf(outbox, item);
  const isOther = (sent: Sent): boolean => sent !== target;
  return { ...outbox, cards: outbox.cards.filter(isOther), posts: outbox.posts?.filter(isOther) };
}

/** An item may have several targets, and stays until it has been tried on each. */
function afterChanging(outbox: Outbox, item: Send): Outbox {
  if (item.is === 'refresh') return without(outbox, item);
  const rest = withoutTarget(outbox, item);
  return targetOf(rest, item) ? rest : without(rest, item);
}

/** The first activity that is sent to a thread by its made-up name begins it. */
function withThread(outbox: Outbox, { thread: name }: Send, channel: string, id: string | undefined): Outbox {
  if (name === undefined || !id || threadId(outbox, name) !== undefined) return outbox;
  return { ...outbox, threads: [...(outbox.threads ?? []), { name, id: threadUnder(channel, id) }] };
}

function withRated(outbox: Outbox, id: string | undefined, about: string | undefined): Outbox {
  if (!id || !about) return outbox;
  const others = (outbox.rated ?? []).filter((rated) => rated.id !== id);
  return { ...outbox, rated: [...others, { id, about }].slice(-MAX_RATED) };
}

/** `id` is the one that the channel gave the activity, in the `conversation` of the route. */
export function afterSuccess(
  before: Outbox,
  item: Send,
  conversation: string,
  id: string | undefined,
): Outbox {
  if (item.is !== 'post' && item.is !== 'put') return afterChanging(before, item);
  const target = targetOf(before, item);
  const rest = target ? withoutTarget(before, item) : withThread(before, item, conversation, id);
  const messageId = target?.id ?? (item.is === 'post' ? item.stream?.id : undefined) ?? id;
  const outbox = withRated(without(rest, item), messageId, item.about);
  const sent = target ?? (id ? { id, thread: threadId(outbox, item.thread) } : undefined);
  if (item.is === 'put') {
    const { posted, part } = item;
    return sent
      ? { ...outbox, posts: [...(outbox.posts ?? []), { ...sent, posted, part }].slice(-MAX_POSTS) }
      : outbox;
  }
  const { question, card, heading } = item;
  const cards =
    card && question !== undefined && sent ? [...outbox.cards, { ...sent, question, heading }] : outbox.cards;
  return { ...outbox, cards };
}

/** Without a `retry`, the item is given up. An edit is then sent as a new message. */
export function afterFailure(outbox: Outbox, item: Send, retry: Retry | undefined): Outbox {
  const withRetry = ({ items, ...rest }: Outbox): Outbox => ({
    ...rest,
    items: items.map((other) => (other === item ? { ...item, retry } : other)),
  });
  if (retry) return withRetry(outbox);
  if (item.is === 'put')
    return targetOf(outbox, item) ? withRetry(withoutTarget(outbox, item)) : without(outbox, item);
  if (item.is !== 'post') return afterChanging(outbox, item);
  const { items } = without(outbox, item);
  const mark = items.find((other) => other.is === 'mark' && other.question === item.question);
  return { ...outbox, items: items.map((other) => (other === mark ? { ...other, lost: true } : other)) };
}
