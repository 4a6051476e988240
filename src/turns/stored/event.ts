import { z } from 'zod';
import { storedOutcome } from '../../../dialogs/engine/stored-journal.js';
import { compiledWhenHot } from '../../../dialogs/hot-schema.js';
import type { Attachment, Reply } from '../../../dialogs/message.js';
import { askerSchema, jsonSchema } from '../../../dialogs/stack/layer.js';
import { detailsSchema } from '../../channels/message-details.js';
import type { InboxEntry } from '../../stores/store.js';
import { fromRecord } from './format.js';
import { personSchema, routeSchema } from './route.js';

const base = z.object({
  at: z.number(),
  from: personSchema,
  route: routeSchema.optional(),
  activityId: z.string().optional(),
  /** It came from this thread, and was brought to the channel's conversation: see `threads.ts`. */
  thread: z.string().optional(),
  /** What the HTTP response must hold. */
  expectsReplies: z.literal(true).optional(),
  invoke: z.literal(true).optional(),
});

const eventSchema = z.discriminatedUnion('kind', [
  base.extend({
    kind: z.literal('message'),
    sentAt: z.number(),
    text: z.string(),
    value: z.unknown().optional(),
    attachments: z.array(z.custom<Attachment>()),
    mentions: z.array(personSchema),
    details: detailsSchema.optional(),
    /** For a click: the question that the card names, and the card's own id. */
    question: z.string().optional(),
    cardId: z.string().optional(),
    signIn: z.object({ type: z.string(), name: z.string() }).optional(),
  }),
  base.extend({
    kind: z.literal('task'),
    name: z.string(),
    input: jsonSchema,
    askedBy: askerSchema.optional(),
  }),
  base.extend({
    kind: z.literal('activity'),
    install: z.enum(['add', 'remove']).optional(),
    /** For a removal that a refused send has shown, or that another conversation of the team was told of. */
    reason: z.string().optional(),
    relayed: z.literal(true).optional(),
    handler: z.object({ name: z.string(), input: jsonSchema }).optional(),
    /** A digest of what a message extension submits. */
    submit: z.string().optional(),
  }),
  base.extend({ kind: z.literal('erase') }),

  // From other conversations. `wait` is the id of a dialog's ask, or of its wait for an event.
  base.extend({
    kind: z.literal('outcome'),
    wait: z.string(),
    outcome: storedOutcome,
    /** Where an event goes if its wait is over. */
    returnTo: z.object({ topic: z.string(), until: z.number() }).optional(),
  }),
  base.extend({ kind: z.literal('withdraw'), wait: z.string() }),
  base.extend({ kind: z.literal('edit'), posted: z.string(), reply: z.custom<Reply>().optional() }),

  // For a topic.
  base.extend({ kind: z.literal('emit'), payload: jsonSchema, until: z.number() }),
  base.extend({ kind: z.literal('subscribe'), wait: askerSchema }),
  base.extend({ kind: z.literal('unsubscribe'), wait: z.string() }),
]);
const eventParser = compiledWhenHot(eventSchema);

/** What waits in a conversation's inbox for its turn. */
export type Event = z.infer<typeof eventSchema>;
export type MessageEvent = Extract<Event, { kind: 'message' }>;

export const readEvent = ({ data }: InboxEntry): Event => fromRecord(data, eventParser, 'A waiting activity');
