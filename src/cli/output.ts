import type { Command } from 'commander';

/** Text from a file or a user must not break a line or steer the terminal. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();

/** One line on standard error, which leaves standard output to the result. */
export function complain(problem: unknown): void {
  process.stderr.write(
    `turnwise: ${oneLine(problem instanceof Error ? problem.message : String(problem))}\n`,
  );
}

/** Prints `result` under `--json`, and otherwise `lines`. */
export function print(command: Command, result: unknown, lines: string[]): void {
  const { json } = command.optsWithGlobals<{ json?: boolean }>();
  process.stdout.write(`${json ? JSON.stringify(result) : lines.join('\n')}\n`);
}

/** Lines of aligned columns, after a blank line; none when there are no rows. Numbers go to the right. */
export function table(heading: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const cells = [heading, ...rows].map((row) => row.map(oneLine));
  const columns = heading.map((_, column) => ({
    width: cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
    isNumeric: rows.every((row) => /^[-\d.%]+$/.test(row[column] ?? '')),
  }));
  const line = (row: string[]): string =>
    columns
      .map(({ width, isNumeric }, column) => (row[column] ?? '')[isNumeric ? 'padStart' : 'padEnd'](width))
      .join('  ')
      .trimEnd();
  return ['', ...cells.map(line)];
}
