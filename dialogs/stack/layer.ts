import { z } from 'zod';
import { dialogFrom } from '../dialog-from.js';
import type { Dialog, Handler } from '../dialog.js';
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

export const layerSchema = z.object({
  user: z.string(),
  origin: originSchema,
  /** Kept as text, so that an unreadable one spoils only its own layer. */
  journal: z.string(),
  /** What it waits for, known without reading the journal. Absent while it is running. */
  wait: z
    .object({
      id: z.string(),
      sleeping: z.literal(true).optional(),
      deadline: z.number().optional(),
      /** The last activity that was already waiting when a timer or task asked this. It cannot be the answer. */
      askedAfter: z.string().optional(),
    })
    .optional(),
});

/** One run of a top-level dialog. A digression or a task lies on top of the question that it broke into. */
export type Layer = z.infer<typeof layerSchema>;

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
        await interruptions.intents[result.intent]?.(ctx, result, message);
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
