import type { ZodError, ZodType } from 'zod';
import { MisuseError } from './errors.js';

/** One line that names each faulty field, and none of the values. */
export const describeIssues = ({ issues }: ZodError): string =>
  issues
    .slice(0, 5)
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message))
    .join('; ');

export function checked<Value>(schema: ZodType<Value>, value: unknown, what: string): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new MisuseError(`${what} does not fit its schema (${describeIssues(result.error)}).`);
}
