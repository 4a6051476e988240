import type { ZodType } from 'zod';
import type { DialogContext } from './dialog.js';

/** A dialog that starts without a message. Timers store its name and payload, so list it in the bot's `tasks`. */
export interface Task<Payload> {
  readonly name: string;
  readonly schema: ZodType<Payload>;
  run(ctx: DialogContext, payload: Payload): unknown;
}

export function task<Payload>(
  name: string,
  schema: ZodType<Payload>,
  run: (ctx: DialogContext, payload: Payload) => unknown,
): Task<Payload> {
  return { name, schema, run };
}
