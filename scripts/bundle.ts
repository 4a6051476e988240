// Joins the modules that tsc wrote to `dist/modules` into the few files that ship. Node takes longer to find and link
// several hundred modules than to run them, and under tsx longer still.
import { createHash } from 'node:crypto';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const DIST = fileURLToPath(new URL('../dist/', import.meta.url));
const MODULES = join(DIST, 'modules');

/** These meet in one process, so they must share one copy of each class. */
const TOGETHER = [
  'src/index',
  'recognizers/index',
  'src/testing/index',
  'src/botbuilder-dialogs/index',
  'src/cli/main',
  'src/cli/build/make-bot',
  'src/cli/dev/child/main',
];
/** Each of these has a thread or a process to itself. */
const ALONE = [
  'recognizers/local/worker',
  'recognizers/prebuilt/worker',
  'recognizers/encoder/child',
  'src/stores/sqlite/worker',
  'src/cli/own-copy',
  'src/cli/dev/child/import-hook',
];

async function scriptsIn(folder: string): Promise<string[]> {
  const names = await readdir(folder, { recursive: true });
  return names
    .filter((name) => name.endsWith('.js'))
    .sort()
    .map((name) => join(folder, name));
}

/** Gives the files that it wrote. */
async function bundle(entries: string[]): Promise<string[]> {
  const { output } = await build({
    input: Object.fromEntries(entries.map((name) => [name, join(MODULES, `${name}.js`)])),
    platform: 'node',
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    tsconfig: false,
    output: { dir: DIST, format: 'esm', comments: false, chunkFileNames: 'chunks/[name]-[hash].js' },
  });
  return output.map(({ fileName }) => join(DIST, fileName));
}

/** Part of every cached model's key, so that no release reads what other training code wrote. */
async function hashTrainingCode(): Promise<void> {
  const hash = createHash('sha256');
  for (const folder of ['local', 'encoder'])
    for (const file of await scriptsIn(join(MODULES, 'recognizers', folder)))
      hash.update(await readFile(file));
  await writeFile(join(DIST, 'recognizers/local/code.sha256'), hash.digest('hex'));
}

const written = (await Promise.all([TOGETHER, ...ALONE.map((entry) => [entry])].map(bundle))).flat();
await hashTrainingCode();

// What an earlier build left would be packed too.
const KEPT = ['modules', '.pinned', join('src', 'chat-page', 'browser')];
for (const file of await scriptsIn(DIST)) {
  const isKept = KEPT.some((folder) => relative(DIST, file).startsWith(folder + sep));
  if (!isKept && !written.includes(file)) await rm(file);
}
