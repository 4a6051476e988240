import { ModelError, type Place, quote } from '../model-error.js';
import type { Reading } from '../reading.js';
import { DELIMITERS, type Layout, parseTable } from './parse-table.js';

/** The headings that each column may have, the likeliest first: in lower case, and letters only. */
type Headings<Column extends string> = Record<Column, string[]>;

/** People put a title and notes above a table. */
const LINES_ABOVE = 20;

const plain = (heading: string): string => heading.toLowerCase().replace(/\P{L}/gu, '');

/** Finds the line that names all these columns. */
export function findHeader(text: string, required: string[][]): Layout | undefined {
  const lines = text.slice(0, 20_000).split('\n', LINES_ABOVE + 1);
  for (const [index, line] of lines.entries()) {
    // These begin a line of a .lu or YAML file, which may list the same words.
    if (/^\s*[-*+>@$#] /.test(line)) continue;
    const delimiter = DELIMITERS.find((each) => {
      const cells = line.split(each).map(plain);
      return required.every((names) => names.some((name) => cells.includes(name)));
    });
    if (delimiter !== undefined) return { delimiter, firstLine: index + 1 };
  }
  return undefined;
}

export const FAQ_HEADINGS = { question: ['question', 'questions'], answer: ['answer', 'answers'] };

export const findFaqHeader = (text: string): Layout | undefined =>
  findHeader(text, Object.values(FAQ_HEADINGS));

/** The rows below the header, by column. A column that the table lacks is empty. */
export async function readColumns<Column extends string>(
  reading: Reading,
  file: string,
  text: string,
  { headings, unused = [], ...layout }: Layout & { headings: Headings<Column>; unused?: string[] },
): Promise<{ place: Place; row: Record<Column, string> }[]> {
  const [header, ...rows] = await parseTable(reading, file, text, layout);
  if (!header) return [];
  const names = header.cells.map(plain);
  const columns = Object.entries<string[]>(headings).map(
    ([column, all]) => [column, names.indexOf(all.find((name) => names.includes(name)) ?? '-')] as const,
  );
  for (const [at, heading] of header.cells.entries()) {
    if (heading === '' || unused.includes(plain(heading)) || columns.some(([, index]) => index === at))
      continue;
    reading.warn(header.place, `the column ${quote(heading)} is ignored`);
  }
  const found = [];
  for (const { cells, place } of rows) {
    if (cells.slice(names.length).some(Boolean)) {
      throw new ModelError(
        place,
        `the row has more cells than the header: put quotes around a text that holds ${quote(layout.delimiter)}`,
      );
    }
    const isHeaderAgain = header.cells.every((heading, at) => heading === cells[at]);
    const row = Object.fromEntries(columns.map(([column, at]) => [column, cells[at] ?? '']));
    if (!isHeaderAgain) found.push({ place, row: row as Record<Column, string> });
    await reading.pause();
  }
  return found;
}
