import type { Parser } from '../../../dialogs/hot-schema.js';
import { describeIssues } from '../../../dialogs/schema-check.js';

/** The version of every record that is stored. What a release stored must open in every later one. */
const FORMAT = 2;

export class NewerFormatError extends Error {
  override name = 'NewerFormatError';
}

export const toRecord = (content: object): string => JSON.stringify({ format: FORMAT, ...content });

/** `fromFormat1` is needed only for a kind of record whose shape has changed since. */
export function fromRecord<Content>(
  text: string,
  schema: Parser<Content>,
  what: string,
  fromFormat1?: (record: object) => object,
): Content {
  let record: { format?: unknown } | null;
  try {
    record = JSON.parse(text) as typeof record;
  } catch {
    // The parser's own message quotes the text, which is not for the log.
    throw new Error(`${what} is not JSON.`);
  }
  if (typeof record?.format === 'number' && record.format > FORMAT) {
    throw new NewerFormatError(
      `${what} has format ${record.format}, and this turnwise reads up to ${FORMAT}. Upgrade it; the record is left as it is.`,
    );
  }
  const parsed = schema.safeParse(record?.format === 1 && fromFormat1 ? fromFormat1(record) : record);
  if (parsed.success) return parsed.data;
  throw new Error(`${what} cannot be read (${describeIssues(parsed.error)}).`);
}
