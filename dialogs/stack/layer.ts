import { z } from 'zod';
import { dialogFrom } from '../dialog-from.js';
import type { Dialog, Handler } from '../dialog.js';
import type { ReplayResult } from '../engine/replay.js';
import { decode, type Json } from '../engine/values.js';
import { MisuseError } from '../errors.js';
import { checked } from '../schema-check.js';
import type { Script } from './script.js';

export const jsonSchema = z.custom<Json>((value) => value !== undefined);

const originSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['root', 'welcome', 'interruption']) }),
  z.object({ kind: z.enum(['task', 'handler']), name: z.string(), input: jsonSchema }),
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
});
export type Waiting = z.infer<typeof waitingSchema>;

export const layerSchema = z.object({
  user: z.string(),
  origin: originSchema,
  /** Kept as text, so that an unreadable one spoils only its own layer. */
  journal: z.string(),
  /** Known without reading the journal. */
  state: z.discriminatedUnion('is', [
    z.object({ is: z.literal('running') }),
    // Running too, but only to clean up: it was ended without its person, so it says nothing and never waits again.
    z.object({ is: z.literal('dismissed') }),
    z.object({ is: z.literal('sleeping'), deadline: z.number() }),
    waitingSchema,
  ]),
});

/** One run of a top-level dialog. A digression or a task lies on top of the question that it broke into. */
export type Layer = z.infer<typeof layerSchema>;

export const waitOf = (layer: Layer | undefined): Waiting | undefined =>
  layer?.state.is === 'waiting' ? layer.state : undefined;

export const isAtWork = ({ state }: Layer): boolean => state.is === 'running' || state.is === 'dismissed';

/** Whether this code has the dialog. During a rolling deploy, another process may have what this one lacks. */
export function isKnown(origin: Origin, { welcome, interruptions, tasks, on = {} }: Script): boolean {
  switch (origin.kind) {
    case 'root':
      return true;
    case 'welcome':
      return welcome !== undefined;
    case 'interruption':
      return interruptions !== undefined;
    case 'handler':
      return Object.hasOwn(on, origin.name);
    case 'task':
      return (
        tasks?.find(({ name }) => name === origin.name)?.schema.safeParse(decode(origin.input)).success ??
        false
      );
  }
}

const movedOnSchema = z.object({ outcome: z.literal('movedOn') });

/** Whether a digression has ended because its last message was not meant for it. */
export const hasMovedOn = ({ origin }: Layer, result: ReplayResult): boolean =>
  origin.kind === 'interruption' && result.status === 'done' && movedOnSchema.safeParse(result.value).success;

/** Nothing takes the result, so it need not be storable. */
const withoutResult = (run: Handler): Dialog =>
  dialogFrom(async (ctx) => {
    await run(ctx);
  });

export function dialogOf(
  origin: Origin,
  { root, welcome, interruptions, tasks, on }: Script,
): Dialog<unknown> {
  switch (origin.kind) {
    case 'root':
      return root();
    case 'welcome':
      return withoutResult((ctx) => welcome?.(ctx));
    case 'interruption':
      return dialogFrom(async (ctx) => {
        if (!interruptions) return;
        const message = await ctx.receive('$message');
        const result = await ctx.recognize('$intent', interruptions.recognizer);
        const ending: unknown = await interruptions.intents[result.intent]?.(ctx, result, message);
        return movedOnSchema.safeParse(ending).data;
      });
    case 'handler':
      return dialogFrom((ctx) => on?.[origin.name]?.(ctx, decode(origin.input) as never));
    case 'task': {
      const task = tasks?.find(({ name }) => name === origin.name);
      if (!task) throw unknownTask(origin.name);
      const payload = checked(task.schema, decode(origin.input), `The payload of the task "${task.name}"`);
      return withoutResult((ctx) => task.run(ctx, payload));
    }
  }
}

export const unknownTask = (name: string): MisuseError =>
  new MisuseError(
    `The bot has no task "${name}". List it in new Bot({ tasks }), and keep it there while timers name it.`,
  );
