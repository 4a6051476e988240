import { CancelledError, DialogChangedError, MisuseError } from '../errors.js';

/** A chain's `filter` refused a value. */
export class FilteredError extends Error {
  override name = 'FilteredError';

  constructor() {
    super("A chain's filter refused the value. Follow it with catch, defaultOnError or loop.");
  }
}

export interface CatchOptions {
  /** The classes to catch; all by default. `CancelledError` and `DialogChangedError` are caught only when listed. */
  errors?: readonly (abstract new (...args: never[]) => Error)[];
}

export function catches(error: unknown, { errors }: CatchOptions): boolean {
  if (error instanceof MisuseError) return false;
  if (error instanceof CancelledError) return errors?.includes(CancelledError) ?? false;
  if (error instanceof DialogChangedError) return errors?.includes(DialogChangedError) ?? false;
  return errors?.some((type) => error instanceof type) ?? true;
}

/** A pure link runs on every replay, so a promise from one is outside work in the wrong place. */
export function pure<Value>(link: string, value: Value): Value {
  if (!(value instanceof Promise)) return value;
  // The mistake is reported below; its rejection must not end the process as well.
  value.catch(() => undefined);
  throw new MisuseError(
    `The function given to a chain's ${link} returned a promise, but it runs again on every turn. ` +
      "Do outside work with .tap('name', …) or .use((ctx, value) => ctx.step('name', …)).",
  );
}

export function checkName(link: string, name: string): void {
  if (typeof name !== 'string')
    throw new MisuseError(`A chain's ${link} makes a record, so it needs a name first: ${link}('name', …).`);
}
