import type { ZodType } from 'zod';
import type { DialogContext } from './dialog.js';

/**
 * A dialog that starts without a message. Its name and payload are stored, so list it in the bot's `tasks`.
 * Its result goes to `ctx.ask`.
 */
export interface Task<Payload, Result = unknown> {
  readonly name: string;
  readonly schema: ZodType<Payload>;
  run(ctx: DialogContext, payload: Payload): Result | Promise<Result>;
}

export function task<Payload, Result = unknown>(
  name: string,
  schema: ZodType<Payload>,
  run: (ctx: DialogContext, payload: Payload) => Result | Promise<Result>,
): Task<Payload, Result> {
  return { name, schema, run };
}
