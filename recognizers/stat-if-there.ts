import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { isMissing } from './is-missing.js';

/** Nothing for a path that is not there. Any other failure, such as a lack of rights, is thrown. */
export const statIfThere = (path: string): Promise<Stats | undefined> =>
  stat(path).catch((error: unknown) => {
    if (isMissing(error)) return undefined;
    throw error;
  });
