import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { isMissing } from '../../recognizers/is-missing.js';

/** Nothing for a path that is not there. Any other failure, such as a lack of rights, is thrown. */
export const statIfThere = (path: string): Promise<Stats | undefined> =>
  stat(path).catch((error: unknown) => {
    if (isMissing(error)) return undefined;
    throw error;
  });

export async function checkFile(path: string, hint = ''): Promise<void> {
  if (!(await statIfThere(path))?.isFile()) throw new Error(`${path}: no such file${hint}`);
}
