import { z } from 'zod';
import { nextSendAt, paceSchema } from '../../channels/teams-pace.js';
import { letterSchema } from './letter.js';
import { retrySchema } from './retry.js';

/** Turns stop while this many replies are undelivered, so that the inbox's limit pushes back on the sender. */
const MAX_ITEMS = 500;

const flag = z.literal(true).optional();
export const activitySchema = z.record(z.string(), z.unknown());

const recipientSchema = z.object({
  user: z.string(),
  /** The inbox entry and the activity that it answers. */
  entry: z.string().optional(),
  replyToId: z.string().optional(),
  /** A task or a timer said it, so nobody is waiting for it. */
  unprompted: flag,
  thread: z.string().optional(),
});
export type Recipient = z.infer<typeof recipientSchema>;

const sendSchema = recipientSchema.extend({ activity: activitySchema, retry: retrySchema.optional() });

/** What a vote on the message is about. */
const about = z.string().optional();

const itemSchema = z.discriminatedUnion('is', [
  sendSchema.extend({
    is: z.literal('post'),
    /** The question that it puts, or a part of it. */
    question: z.string().optional(),
    /** It is that question's card, to be replaced when the question closes. */
    card: flag,
    /** The question in a line, for the card that replaces it. */
    heading: z.string().optional(),
    about,
    /** The preview that showed its text, and the channel's stream that it ends: see `delivery/stream-item.ts`. */
    preview: z.string().optional(),
    stream: z.object({ id: z.string(), unfinished: flag, closed: flag }).optional(),
  }),
  // Takes the place of each card of a question.
  sendSchema.extend({ is: z.literal('replace'), question: z.string() }),
  // Takes the place of the latest card of a question that is still open.
  sendSchema.extend({ is: z.literal('refresh'), question: z.string() }),
  // Deletes the cards of a question that was asked again, all but the latest `keep`.
  sendSchema.extend({ is: z.literal('prune'), question: z.string(), keep: z.number() }),
  // Shows one part of a posted message: in the place of that part, if it is out.
  sendSchema.extend({ is: z.literal('put'), posted: z.string(), part: z.number(), about }),
  // Deletes the parts of a posted message, all but the first `keep`.
  sendSchema.extend({ is: z.literal('trim'), posted: z.string(), keep: z.number() }),
  // Sends nothing. It follows a question, and tells that question's wait when it has gone out, or that it is `lost`.
  recipientSchema.extend({ is: z.literal('mark'), question: z.string(), lost: flag }),
]);
export type Item = z.infer<typeof itemSchema>;
export type Post = Extract<Item, { is: 'post' }>;
export type Send = Exclude<Item, { is: 'mark' }>;

/** A delivered activity, by the ids that the channel gave it and its thread. */
const sentSchema = z.object({ id: z.string(), thread: z.string().optional() });
export type Sent = z.infer<typeof sentSchema>;

/** The part of a conversation that delivery changes. */
export const outboxSchema = z.object({
  items: z.array(itemSchema),
  /** They go to other conversations, and do not wait for the items. */
  letters: z.array(letterSchema).optional(),
  /** The conversations to which the open asks went. */
  reached: z.array(z.object({ wait: z.string(), conversation: z.string() })).optional(),
  /** The delivered cards of open questions. */
  cards: z.array(sentSchema.extend({ question: z.string(), heading: z.string().optional() })),
  /** The parts of the messages that were posted or edited last. */
  posts: z.array(sentSchema.extend({ posted: z.string(), part: z.number() })).optional(),
  /** The threads that replies have begun: see `threads.ts`. */
  threads: z.array(z.object({ name: z.string(), id: z.string() })).optional(),
  /** The latest delivered replies that have an `about`. */
  rated: z.array(z.object({ id: z.string(), about: z.string() })).optional(),
  pace: paceSchema.optional(),
  /** Its place in a busy tenant's line. That holds only while nobody waits for a reply. */
  postponedTo: z.number().optional(),
});
export type Outbox = z.infer<typeof outboxSchema>;

export const isFull = ({ items }: Outbox): boolean => items.length >= MAX_ITEMS;

export const isAwaited = ({ items }: Outbox): boolean => items.some(({ unprompted }) => !unprompted);

/** When an item, by default the first, may be dealt with. */
export function dueAt(outbox: Outbox, item = outbox.items[0]): number {
  if (!item) return Infinity;
  if (item.is === 'mark') return 0;
  const { pace, postponedTo = 0 } = outbox;
  return Math.max(item.retry?.at ?? 0, pace ? nextSendAt(pace) : 0, isAwaited(outbox) ? 0 : postponedTo);
}
