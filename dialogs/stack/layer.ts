import { z } from 'zod';
import type { Json } from '../engine/values.js';
import { destinationIn, type Destination } from '../outside.js';

export const jsonSchema = z.custom<Json>((value) => value !== undefined);

const originSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['root', 'welcome', 'interruption']) }),
  z.object({ kind: z.enum(['task', 'handler']), name: z.string(), input: jsonSchema }),
  z.object({ kind: z.literal('unreachable'), reason: z.string() }),
  // Asks whether to cancel the layer with that outside wait.
  z.object({ kind: z.literal('stopWaiting'), wait: z.string(), request: z.string().optional() }),
]);

/** What started a layer: enough to find its dialog in whichever code is deployed. */
export type Origin = z.infer<typeof originSchema>;

const flag = z.literal(true).optional();

const waitingSchema = z.object({
  is: z.literal('waiting'),
  /** The question's id. */
  id: z.string(),
  deadline: z.number().optional(),
  /** In place of `deadline`, until the question has gone out. */
  timeoutMs: z.number().optional(),
  /** Something has been said since the question, so it is asked again when its turn comes. */
  covered: flag,
  /** A digression came before the question could be put, so the person has yet to see it. */
  heldBack: flag,
  /** The bot put the question unprompted, and it has not gone out yet. No message answers it. */
  unseen: flag,
  /** The inbox entries that came before it went out, which do not answer it either. */
  earlier: z.array(z.string()).optional(),
  /** It stands beside the stack: see `beside.ts`. A follow-up is put in reply to the person's answer. */
  beside: z.enum(['unprompted', 'followUp']).optional(),
});
export type Waiting = z.infer<typeof waitingSchema>;

/** A dialog's outside wait, as the other side knows it. `conversation` is the host's key. */
export const askerSchema = z.object({ conversation: z.string(), user: z.string(), id: z.string() });
export type Asker = z.infer<typeof askerSchema>;

const timed = z.object({ id: z.string(), deadline: z.number().optional() });
const outsideSchema = z.discriminatedUnion('kind', [
  timed.extend({
    kind: z.literal('ask'),
    to: z.custom<Destination>((to) => destinationIn(to) !== undefined),
  }),
  timed.extend({ kind: z.literal('waitFor'), event: z.string(), key: z.string() }),
]);
export type OutsideWait = z.infer<typeof outsideSchema>;

export const layerSchema = z.object({
  /** Empty if anyone may answer. */
  user: z.string(),
  thread: z.string().optional(),
  origin: originSchema,
  /** Kept as text, so that an unreadable one spoils only its own layer. */
  journal: z.string(),
  /** Known without reading the journal. */
  state: z.discriminatedUnion('is', [
    z.object({ is: z.literal('running') }),
    // Running too, but only to clean up: it was ended without its person, so it says nothing and never waits again.
    z.object({ is: z.literal('dismissed') }),
    // With `leftSince` the dialog itself is not asleep: it was put off, by a process that lacks its task.
    z.object({ is: z.literal('sleeping'), deadline: z.number(), leftSince: z.number().optional() }),
    z.object({ is: z.literal('waitingOutside') }),
    waitingSchema,
  ]),
  /** Its open asks and waits for events, whatever its state. */
  outside: z.array(outsideSchema).optional(),
  /** Who gets its result, and whether its questions stand beside the stack. */
  askedBy: askerSchema.optional(),
  beside: flag,
});

/** One run of a top-level dialog. A digression or a task lies on top of the question that it broke into. */
export type Layer = z.infer<typeof layerSchema>;

export const waitOf = (layer: Layer | undefined): Waiting | undefined =>
  layer?.state.is === 'waiting' ? layer.state : undefined;

export const putOffSince = ({ state }: Layer): number | undefined =>
  state.is === 'sleeping' ? state.leftSince : undefined;

export const isAtWork = ({ state }: Layer): boolean => state.is === 'running' || state.is === 'dismissed';

/** Whether a layer is on a person's stack. Even where all share one, an ask is for the person who was asked. */
export const isTheirs = ({ user, askedBy }: Layer, person: string, shared: boolean): boolean =>
  user === person || (shared && !askedBy);

/** The question of a layer that is in line for the person's messages. */
export function stackedWaitOf(layer: Layer): Waiting | undefined {
  const wait = waitOf(layer);
  return wait?.beside ? undefined : wait;
}
