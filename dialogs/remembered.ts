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

const MAX_DECLARED = 100;

/** @internal The names of the user values that the program has declared. A store cannot list a user's values. */
export const declaredUserValues = new Set<string>();

export function remembered<Value>(
  name: string,
  options: { scope: 'user' | 'conversation'; schema: ZodType<Value>; initial: NoInfer<Value> },
): Remembered<Value> {
  if (options.scope === 'user' && declaredUserValues.size < MAX_DECLARED) declaredUserValues.add(name);
  return { name, ...options };
}
