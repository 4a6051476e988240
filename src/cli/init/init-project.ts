import { mkdir, readdir, readFile, realpath, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { installedAs } from './installed-as.js';
import { formatManifest, hasCode, mergeManifests, readManifest, type Manifest } from './manifest.js';
import { notesOn } from './notes.js';
import { buildCommand, wantedScripts } from './scripts.js';
import { templateFiles, type Extension } from './template.js';

interface InitResult {
  written: string[];
  /** Files that were there already, and are as they were. */
  kept: string[];
  /** What is left for the user to do, because something of theirs was in the way. */
  notes: string[];
}

const require = createRequire(import.meta.url);

/** Whether there is code whose meaning depends on the package's `type`. */
async function hasOwnCode(directory: string): Promise<boolean> {
  for (const entry of await readdir(directory, { withFileTypes: true })) {
    if (!entry.isDirectory()) {
      if (/\.[jt]sx?$/.test(entry.name)) return true;
    } else if (
      !['node_modules', '.git'].includes(entry.name) &&
      (await hasOwnCode(join(directory, entry.name)))
    )
      return true;
  }
  return false;
}

async function wantedManifest(directory: string, extension: Extension, own?: Manifest): Promise<Manifest> {
  const path = require.resolve('turnwise/package.json');
  const ours = require(path) as Manifest & { version: string };
  const versions = { ...ours.dependencies, ...ours.devDependencies };
  const asOurs = (...names: string[]): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, versions[name] ?? 'latest']));
  return {
    type: extension === 'ts' ? 'module' : undefined,
    scripts: wantedScripts(extension, own),
    dependencies: {
      turnwise: await installedAs(dirname(path), ours.version, directory),
      ...asOurs('zod'),
    },
    devDependencies: asOurs('@types/node', 'typescript', 'vitest'),
  };
}

function packageName(directory: string): string {
  const words = basename(directory)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  const name = words?.join('-').slice(0, 200) ?? 'bot';
  // Under this name its imports of turnwise would mean itself.
  return name === 'turnwise' ? 'turnwise-bot' : name;
}

async function writeIfAbsent(path: string, text: string): Promise<boolean> {
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(path, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if (hasCode(error, 'EEXIST')) return false;
    throw error;
  }
}

/** Writes a working project. It merges into a package.json, and changes no other file that exists. */
export async function initProject(target: string): Promise<InitResult> {
  await mkdir(target, { recursive: true });
  const directory = await realpath(target);
  const manifestPath = join(directory, 'package.json');
  const own = await readManifest(manifestPath);
  // Making a CommonJS project a module would break its code, and `.mts` is a module anywhere.
  const extension = own?.content.type === 'module' || !(await hasOwnCode(directory)) ? 'ts' : 'mts';
  const wanted = await wantedManifest(directory, extension, own?.content);
  const manifest = mergeManifests(own?.content ?? { name: packageName(directory), private: true }, wanted);

  const result: InitResult = { written: [], kept: [], notes: [] };
  // First, so that a run that fails half-way picks the same extension when it is repeated.
  const changed = JSON.stringify(manifest) !== JSON.stringify(own?.content);
  if (changed) await writeFile(manifestPath, formatManifest(manifest, own?.text));
  result[changed ? 'written' : 'kept'].push('package.json');
  const build = buildCommand(extension, own?.content);
  for (const [name, text] of Object.entries(templateFiles(extension, build)))
    result[(await writeIfAbsent(join(directory, name), text)) ? 'written' : 'kept'].push(name);

  result.notes = notesOn(manifest, wanted, await readFile(join(directory, '.gitignore'), 'utf8'));
  if (extension === 'mts' && result.kept.includes('tsconfig.json') && result.written.includes('src/main.mts'))
    result.notes.push('If your tsconfig.json is for CommonJS, add "**/*.mts" to its "exclude".');
  return result;
}
