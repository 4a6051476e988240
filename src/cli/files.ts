import { statIfThere } from '../../recognizers/stat-if-there.js';

export async function checkFile(path: string, hint = ''): Promise<void> {
  if (!(await statIfThere(path))?.isFile()) throw new Error(`${path}: no such file${hint}`);
}
