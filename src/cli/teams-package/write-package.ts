import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { zipSync } from 'fflate';
import { readEnvironment } from '../../host/env-file.js';
import { reasonOf } from '../../reason.js';
import { readVariable } from '../../host/variables.js';
import { drawColorIcon, drawOutlineIcon, readIcon } from './icons.js';
import { appSchema, manifestOf, type App } from './manifest.js';

/** The command's flags. */
export interface PackageOptions extends Partial<App> {
  out: string;
  force?: boolean;
  colorIcon?: string;
  outlineIcon?: string;
}

function checkApp(options: PackageOptions): App {
  const appId = options.appId ?? readVariable(readEnvironment(), 'MicrosoftAppId');
  if (appId === undefined) {
    throw new Error("Give the bot's app id with --app-id, or set MicrosoftAppId in the environment or .env.");
  }
  const { data, error } = appSchema.safeParse({ ...options, appId });
  if (data) return data;
  const problems = error.issues.map(({ path, message }) => {
    const flag = `--${String(path[0]).replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    return `${flag === '--app-id' && options.appId === undefined ? 'MicrosoftAppId' : flag} ${message}.`;
  });
  throw new Error(problems.join(' '));
}

/** Writes the zip that Teams installs, once everything in it has been checked. */
export async function writePackage(options: PackageOptions): Promise<App> {
  const { out, force, colorIcon, outlineIcon } = options;
  const app = checkApp(options);
  const zip = zipSync({
    'manifest.json': Buffer.from(`${JSON.stringify(manifestOf(app), null, 2)}\n`),
    'color.png':
      colorIcon === undefined ? drawColorIcon(app.accentColor) : await readIcon(colorIcon, 'color'),
    'outline.png': outlineIcon === undefined ? drawOutlineIcon() : await readIcon(outlineIcon, 'outline'),
  });
  try {
    await mkdir(dirname(out), { recursive: true });
    await writeFile(out, zip, { flag: force ? 'w' : 'wx' });
  } catch (cause) {
    const { code, syscall } = cause as NodeJS.ErrnoException;
    const exists = code === 'EEXIST' && syscall === 'open';
    const reason = exists ? 'it exists. Add --force to replace it.' : reasonOf(cause);
    throw new Error(`Cannot write ${out}: ${reason}`, { cause });
  }
  return app;
}
