import type { ModelWarning } from '../models/model.js';

const CLEAR_LINE = '\r\x1b[K';

/** Keeps one line up to date while training, and leaves nothing behind. Logs get no such line. */
export function showProgress(fraction: number): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(
    fraction < 1 ? `${CLEAR_LINE}Training the recognizer: ${Math.floor(fraction * 100)}%` : CLEAR_LINE,
  );
}

export function showWarning({ file, line, message }: ModelWarning): void {
  const text = `${file}${line === undefined ? '' : `:${line}`}: warning: ${message}`;
  process.stderr.write(`${text.replace(/\p{Cc}/gu, ' ')}\n`);
}
