import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { reasonOf } from '../../../reason.js';
import { appPlace } from '../../../slips/app-line.js';
import type { Mistake } from '../messages.js';

const MAX_FRAMES = 5;

/** The error's message and the places in the app's own files, with paths from the project's folder. */
export function describeMistake(error: unknown): Mistake {
  if (!(error instanceof Error)) return { text: reasonOf(error) };
  const lines = (error.stack ?? '').split('\n');
  // Node puts the place of a missing export, or of a syntax error in JavaScript, above the message.
  const place = /^(file:|\/|[a-z]:\\).*:\d+$/i.test(lines[0] ?? '') ? lines.slice(0, 1) : [];
  const frames = lines.filter(appPlace);
  const message = error.message.replace(/^Transform failed with \d+ errors?:\n/, '') || reasonOf(error);
  const text = [...place, message, ...frames.slice(0, MAX_FRAMES).map((frame) => `  ${frame.trim()}`)]
    .join('\n')
    .replaceAll(`${pathToFileURL(process.cwd()).href}/`, '')
    .replaceAll(process.cwd() + sep, '');
  return { text, isPortBusy: (error as NodeJS.ErrnoException).code === 'EADDRINUSE' };
}
