import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInOwnFolder } from '../../recognizers/built-files.js';

const FRAMES = 100;
const OWN_FOLDERS = ['dist', 'src', 'dialogs', 'recognizers'];

/** The frames of the calling code, innermost first, as text: only that has been through the source maps. */
export function callers(): string[] {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = FRAMES;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = limit;
  return stack.split('\n').slice(1);
}

/** Whether the frames are those of an `import` or a `require`, which may compile and cache as it likes. */
export const isLoadingModule = (frames: string[]): boolean =>
  frames.some((frame) => /node:internal\/modules\/(cjs\/loader|esm\/(loader|hooks))/.test(frame));

/** Where a frame is, if that is in the app's own code, such as `src/order.ts:12`. */
export function appPlace(frame: string): string | undefined {
  const [, place, line] = /^\s*at (?:async )?(?:.*? \()?(.+):(\d+):\d+\)?$/.exec(frame) ?? [];
  if (!place || !line) return undefined;
  const path = place.startsWith('file:') ? fileURLToPath(place) : place;
  const isTheirs =
    isAbsolute(path) &&
    !path.includes(`${sep}node_modules${sep}`) &&
    !OWN_FOLDERS.some((folder) => isInOwnFolder(folder, path));
  return isTheirs ? `${relative(process.cwd(), path)}:${line}` : undefined;
}

/** The innermost line of the app's own code. */
export const appLine = (frames: string[]): string | undefined => frames.map(appPlace).find(Boolean);
