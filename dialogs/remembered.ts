import type { ZodType } from 'zod';

/** A value that outlives dialogs. Read it with `ctx.read`, change it with `ctx.update`. */
export interface Remembered<Value> {
  readonly name: string;
  /** A user's value follows them into all their conversations on a channel. */
  readonly scope: 'user' | 'conversation';
  /** Checks the value on its way into the store and out, so give new fields a default. */
  readonly schema: ZodType<Value>;
  readonly initial: Value;
}

export function remembered<Value>(
  name: string,
  options: { scope: 'user' | 'conversation'; schema: ZodType<Value>; initial: NoInfer<Value> },
): Remembered<Value> {
  return { name, ...options };
}
