import { z } from 'zod';
import { storedOutcome } from '../../../dialogs/engine/stored-journal.js';
import { compiledWhenHot } from '../../../dialogs/hot-schema.js';
import { askerSchema, jsonSchema, layerSchema } from '../../../dialogs/stack/layer.js';
import { outcomeSchema } from '../../channels/closed-card.js';
import type { Conversation } from '../../stores/store.js';
import { stateFromFormat1 } from './format-1.js';
import { fromRecord } from './format.js';
import { activitySchema, outboxSchema, type Outbox } from './outbox.js';
import { personSchema, routeSchema } from './route.js';
import { topicSchema } from './topic.js';

/** A person's latest message, if that was a click that reached its question. */
export const clickSchema = z.object({ digest: z.string(), at: z.number() });
export type Click = z.infer<typeof clickSchema>;

const timerSchema = z.object({
  id: z.string(),
  at: z.number(),
  user: z.string(),
  task: z.string(),
  payload: jsonSchema,
  thread: z.string().optional(),
  askedBy: askerSchema.optional(),
  /** When a process first put it off, because it lacked the task. */
  leftSince: z.number().optional(),
});
export type Timer = z.infer<typeof timerSchema>;

const invokeResponseSchema = z.object({ status: z.number(), body: z.unknown().optional() });

/** The answer to a request that wants it in the HTTP response, kept for the process that holds the request. */
export const receiptSchema = z.object({
  entry: z.string(),
  at: z.number(),
  replies: z.array(activitySchema),
  invoke: invokeResponseSchema.optional(),
  /** The request was in the process that ran the turn, so only a resend can still want this. */
  handed: z.literal(true).optional(),
});
export type Receipt = z.infer<typeof receiptSchema>;

/** What has happened to the turn that is next. */
const historySchema = z.object({
  /** The processes that took it over, one for each time that it was cut off. */
  cutOffBy: z.array(z.string()).optional(),
  /** When a process first left it for one with newer code, and how often that has happened. */
  leftSince: z.number().optional(),
  leftTimes: z.number().optional(),
  /** How the steps ended that it had run by then, so that they are not run again. */
  effects: z.record(z.string(), storedOutcome).optional(),
});

const turnSchema = z.discriminatedUnion('is', [
  historySchema.extend({ is: z.literal('notBegun') }),
  historySchema.extend({
    is: z.literal('checkpointed'),
    job: z.enum(['event', 'timer', 'dismissal']),
    user: z.string(),
    entry: z.string().optional(),
    thread: z.string().optional(),
    /** By question, what its card is to show when the turn ends. */
    outcomes: z.array(z.tuple([z.string(), outcomeSchema])).optional(),
  }),
]);

/** The part of a conversation that turns change. */
const contentSchema = z.object({
  route: routeSchema.optional(),
  activeAt: z.number(),
  welcomed: z.literal(true).optional(),
  /** It is on the lists of `addresses.ts`. */
  listed: z.literal(true).optional(),
  /** It has expired, and only its address is left. */
  dormant: z.literal(true).optional(),
  /** Why the bot may not write here, until someone speaks or installs it again. */
  unreachable: z.string().optional(),
  topic: topicSchema.optional(),
  /** `chosenLocale` is this conversation's copy of what `ctx.setLocale` stored for the person. */
  people: z.array(
    personSchema.extend({
      chosenLocale: z.string().optional(),
      lastClick: clickSchema.optional(),
      lastSubmit: z
        .object({ digest: z.string(), until: z.number(), response: invokeResponseSchema.optional() })
        .optional(),
    }),
  ),
  layers: z.array(layerSchema),
  values: z.array(z.object({ name: z.string(), value: jsonSchema })),
  timers: z.array(timerSchema),
  receipts: z.array(receiptSchema),
  turn: turnSchema,
  /** Records that could not be read, as they were. */
  setAside: z.array(z.string()),
});
export type Content = z.infer<typeof contentSchema>;

export interface State {
  content: Content;
  outbox: Outbox;
  /** It was read from two texts, so that one can be written without the other. */
  outboxWasApart?: true;
}

const stateParser = compiledWhenHot(z.object({ content: contentSchema, outbox: outboxSchema.optional() }));
const outboxParser = compiledWhenHot(outboxSchema);

export const emptyState = (now: number): State => ({
  content: {
    activeAt: now,
    people: [],
    layers: [],
    values: [],
    timers: [],
    receipts: [],
    setAside: [],
    turn: { is: 'notBegun' },
  },
  outbox: { items: [], cards: [] },
});

export const withTurn = ({ content, outbox }: State, history: z.infer<typeof historySchema>): State => ({
  content: { ...content, turn: { ...content.turn, ...history } },
  outbox,
});

/** The outbox lies inside the state's text, unless the store keeps it apart. */
export function readState({ state, outbox: apart, inbox }: Conversation): State | undefined {
  if (state === undefined) return undefined;
  const { content, outbox } = fromRecord(state, stateParser, 'The stored conversation', (old) =>
    stateFromFormat1(old, inbox),
  );
  // A program that copies conversations may know only of the state.
  if (outbox || apart === undefined) return { content, outbox: outbox ?? { items: [], cards: [] } };
  return { content, outbox: fromRecord(apart, outboxParser, 'The stored outbox'), outboxWasApart: true };
}
