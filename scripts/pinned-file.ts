import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** One exact release of an npm package. */
export interface Pin {
  spec: `${string}@${number}.${number}.${number}`;
  /** As `npm view <spec> dist.integrity` prints it. */
  integrity: `sha512-${string}`;
}

const CACHE = fileURLToPath(new URL('../dist/.pinned', import.meta.url));
const TIMEOUT_MS = 180_000;
const run = promisify(execFile);

/** The path of one file of a package, fetched without installing the package or its dependencies. */
export async function pinnedFile(pin: Pin, file: string, cache = CACHE): Promise<string> {
  const key = createHash('sha256').update(pin.spec + pin.integrity);
  const target = join(cache, key.digest('hex').slice(0, 16), file);
  if (existsSync(target)) return target;

  await mkdir(dirname(target), { recursive: true });
  const cwd = await mkdtemp(join(cache, 'fetch-'));
  try {
    const tarball = await pack(pin, cwd);
    await run('tar', ['-xzf', tarball, `package/${file}`], { cwd, timeout: TIMEOUT_MS });
    // Only a whole file gets its name, so an interrupted build leaves nothing for the next to trust.
    await rename(join(cwd, 'package', file), target);
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
  return target;
}

async function pack({ spec, integrity }: Pin, cwd: string): Promise<string> {
  // This also runs inside `npm pack` and `npm publish`, whose flags would be inherited.
  const flags = ['--prefer-offline', '--ignore-scripts', '--dry-run=false', '--pack-destination=.'];
  await run('npm', ['pack', spec, '--loglevel=error', '--json=false', ...flags], {
    cwd,
    timeout: TIMEOUT_MS,
    shell: process.platform === 'win32',
  });
  const [tarball = ''] = await readdir(cwd);
  const hash = createHash('sha512').update(await readFile(join(cwd, tarball)));
  const actual = `sha512-${hash.digest('base64')}`;
  if (actual !== integrity) throw new Error(`${spec} has the integrity ${actual}, not ${integrity}.`);
  return tarball;
}
