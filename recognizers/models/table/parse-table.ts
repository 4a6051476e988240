import { pipeline } from 'node:stream/promises';
import { CsvError, type Options, parse } from 'csv-parse';
import { checkLimit } from '../limits.js';
import { ModelError, type Place } from '../model-error.js';
import type { Reading } from '../reading.js';

export const DELIMITERS = ['\t', ';', ',', '|'];

interface Row {
  cells: string[];
  place: Place;
}

/** Where a table's rows begin in a text, and what parts their cells. */
export interface Layout {
  delimiter: string;
  /** Counted from 1. */
  firstLine: number;
}

const CHUNK = 16 * 1024;

/** The rows that hold anything, with their cells trimmed. */
export async function parseTable(
  reading: Reading,
  file: string,
  text: string,
  layout: Layout,
): Promise<Row[]> {
  // A spreadsheet quotes every cell that holds a quote. Other programs quote none in TSV, and few in CSV.
  const lenient: Options = layout.delimiter === '\t' ? { quote: false } : { relax_quotes: true };
  return parseWith(reading, file, text, layout, {}).catch((error: unknown) => {
    if (!(error instanceof ModelError && error.cause instanceof CsvError)) throw error;
    return parseWith(reading, file, text, layout, lenient);
  });
}

async function parseWith(
  reading: Reading,
  file: string,
  text: string,
  { delimiter, firstLine }: Layout,
  options: Options,
): Promise<Row[]> {
  const rows: Row[] = [];
  let line = firstLine;
  const parser = parse({
    ...options,
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    trim: delimiter !== '\t',
    on_record: (record: string[], { lines }) => {
      const cells = record.map((cell) => cell.trim());
      if (cells.some(Boolean)) rows.push({ cells, place: { file, line } });
      line = firstLine + lines;
      return null;
    },
  });
  let start = 0;
  for (let skipped = 1; skipped < firstLine; skipped++) start = text.indexOf('\n', start) + 1;
  const bytes = Buffer.from(text.slice(start));
  try {
    await pipeline(async function* () {
      for (let at = 0; at < bytes.length; at += CHUNK) {
        yield bytes.subarray(at, at + CHUNK);
        checkLimit({ file, line }, 'lines in a file', line);
        await reading.pause();
      }
    }, parser.resume());
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    const reason = cause.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is not closed' : cause.message;
    throw new ModelError({ file, line }, `invalid CSV: ${reason}`, { cause });
  }
  return rows;
}
