// Tries the package as a new user would, outside the checkout. With --git it installs the committed
// HEAD from a git URL instead of the tarball. Usage: tsx scripts/check-package.ts [--git]
import assert from 'node:assert/strict';
import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { checkChat } from './package/chat.js';
import { checkDeclarations, checkImports } from './package/contents.js';
import { run } from './package/run.js';

const { values } = parseArgs({ options: { git: { type: 'boolean' } } });
const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = await mkdtemp(join(tmpdir(), 'check-package-'));
const project = join(scratch, 'my-bot');
const install = (...specs: string[]): Promise<string> =>
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);

async function pack(): Promise<string> {
  const output = await run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const tarball = join(scratch, output.trim().split('\n').at(-1) ?? '');
  await run(root, 'npx', '--no', 'publint', 'run', tarball, '--strict');
  return tarball;
}

async function gitUrl(): Promise<string> {
  const commit = (await run(root, 'git', 'rev-parse', 'HEAD')).trim();
  return `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${commit}`;
}

async function dependency(): Promise<string | undefined> {
  const text = await readFile(join(project, 'package.json'), 'utf8');
  return (JSON.parse(text) as { dependencies: Record<string, string> }).dependencies.turnwise;
}

async function checkEntries(...entries: string[]): Promise<void> {
  await run(
    project,
    'node',
    '--input-type=module',
    '-e',
    entries.map((entry) => `import '${entry}';`).join(''),
  );
  await checkDeclarations(project, entries);
}

try {
  const source = await (values.git ? gitUrl() : pack());
  await mkdir(project);
  await run(project, 'npm', 'init', '-y');
  await install(source);
  const installedAs = await dependency();
  await checkImports(join(project, 'node_modules', 'turnwise'));
  await run(project, 'npx', '--no', 'turnwise', 'init', '.');
  assert.equal(await dependency(), installedAs);
  await install();
  await run(project, 'npm', 'test');
  await run(project, 'npm', 'run', 'typecheck');
  await checkChat(project);

  // First without the optional peers, which only the last entry point may need.
  await checkEntries('turnwise', 'turnwise/recognizers', 'turnwise/testing');
  // Its postinstall script runs rimraf, which it does not depend on.
  await install('botbuilder-dialogs@4.23', 'rimraf@6');
  await checkEntries('turnwise/botbuilder-dialogs');
  console.log(`The package works on Node ${(await run(project, 'node', '--version')).trim()}.`);
} finally {
  await rm(scratch, { recursive: true, force: true });
}
