import { z } from 'zod';
import type { Attachment } from '../../../dialogs/message.js';
import { jsonSchema } from '../../../dialogs/stack/layer.js';
import { detailsSchema } from '../../channels/message-details.js';
import type { InboxEntry } from '../../stores/store.js';
import { fromRecord } from './format.js';
import { personSchema, routeSchema } from './state.js';

const base = z.object({
  at: z.number(),
  from: personSchema,
  route: routeSchema.optional(),
  activityId: z.string().optional(),
  /** What the HTTP response must hold. */
  expectsReplies: z.literal(true).optional(),
  invoke: z.literal(true).optional(),
});

const eventSchema = z.compile(
  z.discriminatedUnion('kind', [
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
    base.extend({ kind: z.literal('task'), name: z.string(), input: jsonSchema }),
    base.extend({
      kind: z.literal('activity'),
      install: z.enum(['add', 'remove']).optional(),
      handler: z.object({ name: z.string(), input: jsonSchema }).optional(),
      /** A digest of what a message extension submits. */
      submit: z.string().optional(),
    }),
    base.extend({ kind: z.literal('erase') }),
  ]),
);

/** What waits in a conversation's inbox for its turn. */
export type Event = z.infer<typeof eventSchema>;
export type MessageEvent = Extract<Event, { kind: 'message' }>;

export const readEvent = ({ data }: InboxEntry): Event => fromRecord(data, eventSchema, 'A waiting activity');
