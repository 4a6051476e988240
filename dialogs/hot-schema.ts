import { z } from 'zod';

const USES_UNTIL_HOT = 100;

export type Parser<Value> = Pick<z.ZodType<Value>, 'parse' | 'safeParse'>;

/** For the schemas that every turn uses. Compiled, they are faster, but compiling them at once would delay the start. */
export function compiledWhenHot<Value>(schema: z.ZodType<Value>): Parser<Value> {
  let [current, uses] = [schema, 0];
  const use = (): z.ZodType<Value> => (++uses === USES_UNTIL_HOT ? (current = z.compile(schema)) : current);
  return { parse: (input) => use().parse(input), safeParse: (input) => use().safeParse(input) };
}
