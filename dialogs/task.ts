import type { ZodType } from 'zod';
import type { DialogContext, Task } from './dialog.js';

export function task<Payload, Result = unknown>(
  name: string,
  schema: ZodType<Payload>,
  run: (ctx: DialogContext, payload: Payload) => Result | Promise<Result>,
): Task<Payload, Result> {
  return { name, schema, run };
}
