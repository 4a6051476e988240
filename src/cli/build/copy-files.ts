import { cp } from 'node:fs/promises';
import { basename, isAbsolute, join, relative, sep } from 'node:path';
import { statIfThere } from '../../../recognizers/stat-if-there.js';

/** Source, which is compiled, and what is hidden, which may be a secret as `.env` is. */
const LEFT_OUT = /\.[cm]?tsx?$|^\.|^node_modules$/;

/** The path from the project's folder, which is also its path in the build. */
export function inProject(path: string): string {
  const inside = relative('.', path);
  if (inside === '' || inside.split(sep)[0] === '..' || isAbsolute(inside))
    throw new Error(`${path} must be inside the project's folder.`);
  return inside;
}

/** Copies files and folders to their places in `out`, where compiled files stay as they are. */
export async function copyFiles(paths: string[], out: string): Promise<void> {
  for (const path of paths.map(inProject)) {
    if (!(await statIfThere(path))) throw new Error(`${path}: no such file`);
    await cp(path, join(out, path), {
      recursive: true,
      force: false,
      // What a link leads to would not be deployed.
      dereference: true,
      filter: (file) => file === path || !LEFT_OUT.test(basename(file)),
    });
  }
}
