import { z } from 'zod';
import { dialogFrom } from '../dialog-from.js';
import type { Dialog, Handler } from '../dialog.js';
import type { ReplayResult } from '../engine/replay.js';
import { decode } from '../engine/values.js';
import { MisuseError } from '../errors.js';
import { checked } from '../schema-check.js';
import type { Layer, Origin } from './layer.js';
import type { Script } from './script.js';
import { stopWaiting } from './stop-waiting.js';

/** Whether this code has the dialog. During a rolling deploy, another process may have what this one lacks. */
export function isKnown(
  origin: Origin,
  { welcome, interruptions, tasks, unreachable, on = {} }: Script,
): boolean {
  switch (origin.kind) {
    case 'root':
    case 'stopWaiting':
      return true;
    case 'unreachable':
      return unreachable !== undefined;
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
  { origin, askedBy }: Pick<Layer, 'origin' | 'askedBy'>,
  { root, welcome, interruptions, tasks, unreachable, on }: Script,
): Dialog<unknown> {
  switch (origin.kind) {
    case 'root':
      return root();
    case 'welcome':
      return withoutResult((ctx) => welcome?.(ctx));
    case 'stopWaiting':
      return stopWaiting(origin.request);
    case 'unreachable':
      return withoutResult((ctx) => unreachable?.(ctx, { reason: origin.reason }));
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
      return (askedBy ? dialogFrom : withoutResult)((ctx) => task.run(ctx, payload));
    }
  }
}

export const unknownTask = (name: string): MisuseError =>
  new MisuseError(
    `The bot has no task "${name}". List it in new Bot({ tasks }), and keep it there while timers name it.`,
  );
