import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { pinnedFile, type Pin } from '../../scripts/pinned-file.js';

/** npm takes a tarball's path wherever it takes a release, so no registry is needed. */
async function release() {
  const cwd = await mkdtemp(join(tmpdir(), 'turnwise-pin-'));
  onTestFinished(() => rm(cwd, { recursive: true }));
  await mkdir(join(cwd, 'package'));
  await writeFile(join(cwd, 'package/package.json'), '{ "name": "sample", "version": "1.0.0" }');
  await writeFile(join(cwd, 'package/bundle.js'), 'the bundle');
  await promisify(execFile)('tar', ['-czf', 'sample.tgz', 'package'], { cwd });
  const spec = join(cwd, 'sample.tgz');
  const hash = createHash('sha512').update(await readFile(spec));
  return { pin: { spec, integrity: `sha512-${hash.digest('base64')}` } as Pin, cache: join(cwd, 'cache') };
}

test('a file is fetched once, also under "npm publish --dry-run"', async () => {
  const { pin, cache } = await release();
  vi.stubEnv('npm_config_dry_run', 'true');
  onTestFinished(() => void vi.unstubAllEnvs());
  await pinnedFile(pin, 'bundle.js', cache);
  await rm(pin.spec);
  expect(await readFile(await pinnedFile(pin, 'bundle.js', cache), 'utf8')).toBe('the bundle');
});

test('a release with other content is refused', async () => {
  const { pin, cache } = await release();
  await expect(pinnedFile({ ...pin, integrity: 'sha512-other' }, 'bundle.js', cache)).rejects.toThrow(
    `has the integrity ${pin.integrity}`,
  );
});
