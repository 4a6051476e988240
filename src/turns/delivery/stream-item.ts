// An open stream is an item at the head of the outbox: the message that would close it if nothing more came. While the
// turn runs, that item is `unfinished` and holds up all others. The real reply takes its place when it is stored. If none
// ever is, because of an error or a crash, whoever delivers the outbox closes the stream simply by sending the item.

import type { ReplyActivity } from '../../../dialogs/message.js';
import { endOfStream, finalOf } from '../../channels/streaming.js';
import type { Item, Outbox, Post } from '../stored/outbox.js';
import { without } from './record-send.js';

export const isUnfinished = (item: Item): item is Post & { stream: NonNullable<Post['stream']> } =>
  item.is === 'post' && item.stream?.unfinished === true;

export const hasOpenStream = ({ items }: Outbox): boolean =>
  items.some((item) => item.is === 'post' && item.stream !== undefined);

/** Adds a turn's items. The reply that a preview showed goes in the place of that preview's item, and ends its stream. */
export function withItems(stored: Item[], added: Item[]): Item[] {
  const open = stored.find(isUnfinished);
  const [first, ...rest] = open
    ? added.filter((item) => item.is === 'post' && item.preview === open.preview)
    : [];
  if (!open || first?.is !== 'post') return [...stored, ...added];
  const ending = [{ ...first, stream: { ...open.stream, unfinished: undefined } }, ...rest];
  return [
    ...stored.flatMap((item) => (item === open ? ending : [item])),
    ...added.filter((item) => item !== first && !rest.includes(item)),
  ];
}

/** What to send for a post. A stream that is closed already is finished by an edit. */
export function activityOf({ activity, stream }: Post): ReplyActivity {
  if (!stream) return { ...activity, id: undefined };
  return stream.closed ? { ...activity, id: stream.id } : finalOf(activity, stream.id);
}

/** After the channel has refused to end a stream, an edit is tried, and then a new message. But Stop means stop. */
export function afterRefusal(outbox: Outbox, item: Post, error: unknown): Outbox {
  if (endOfStream(error) === 'stopped') return without(outbox, item);
  const stream = item.stream && !item.stream.closed ? { ...item.stream, closed: true as const } : undefined;
  const next = { ...item, stream, retry: undefined };
  return { ...outbox, items: outbox.items.map((other) => (other === item ? next : other)) };
}
