// A build mirrors the project: compiled code where the source was, and the other files beside it, so that a path
// from `import.meta.url` holds. The compiled bot is then made once, which trains its models into the build,
// where `defaultCacheDir` finds them again. All this happens in a draft folder, so a failure keeps the last build.
import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { builtFile } from '../../../recognizers/built-files.js';
import { BUILT_MODELS } from '../../../recognizers/local/cache-folder.js';
import { statIfThere } from '../../../recognizers/stat-if-there.js';
import { checkFile } from '../files.js';
import { compile } from './compile.js';
import { copyFiles, inProject } from './copy-files.js';
import { runNode } from './run-node.js';

export interface BuildOptions {
  out: string;
  project?: string;
  copy?: string[];
}

/** A build is replaced whole, so it must not be a folder with someone's own files. */
async function checkReplaceable(folder: string): Promise<void> {
  const names = await readdir(folder).catch((error: unknown): string[] => {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  });
  if (names.length > 0 && !names.includes(BUILT_MODELS))
    throw new Error(
      `${folder} holds files that are not from turnwise build. Move them, or give another --out.`,
    );
}

async function train(bot: string, draft: string): Promise<number> {
  const compiled = resolve(draft, bot.replace(/\.([cm]?)tsx?$/, '.$1js'));
  if (!(await statIfThere(compiled)))
    throw new Error(`${bot} was not compiled. Add it to "include" in the tsconfig file.`);
  const script = builtFile('src/cli/build/make-bot.js');
  const { passed, output } = await runNode(script, compiled);
  // The files to mend are the project's, and not their copies.
  process.stderr.write(output.replaceAll(resolve(draft) + sep, ''));
  if (!passed) {
    const hint = /does not exist|ENOENT/i.test(output)
      ? ' If the build lacks a file, name it with --copy.'
      : '';
    throw new Error(`The compiled ${bot} did not make its bot.${hint}`);
  }
  return (await readdir(join(draft, BUILT_MODELS))).filter((name) => name.endsWith('.trained')).length;
}

/** Builds the project in the working directory, and counts the models that it trained. */
export async function build(bot: string, options: BuildOptions): Promise<{ trained: number }> {
  await checkFile(bot);
  if (!(await statIfThere('package.json')))
    throw new Error('There is no package.json here. Build in the folder of the project.');
  const source = inProject(bot);
  const out = inProject(options.out);
  const draft = `${out}.partial`;
  for (const folder of [out, draft]) await checkReplaceable(folder);

  await rm(draft, { recursive: true, force: true });
  await mkdir(join(draft, BUILT_MODELS), { recursive: true });
  try {
    await compile(options.project, draft);
    const codeFolders = (await readdir(draft, { withFileTypes: true }))
      .filter((entry) => entry.isDirectory() && entry.name !== BUILT_MODELS)
      .map(({ name }) => name);
    await copyFiles([...codeFolders, ...(options.copy ?? [])], draft);
    const trained = await train(source, draft);
    await rm(out, { recursive: true, force: true });
    await rename(draft, out);
    return { trained };
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
