import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { Command } from 'commander';
import { unzipSync } from 'fflate';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { pinnedFile } from '../../../../scripts/pinned-file.js';
import { addTeamsPackage } from '../../../../src/cli/teams-package/command.js';
import { readPng, writePng } from '../../../../src/cli/teams-package/png.js';

const SCHEMAS = {
  spec: '@microsoft/app-manifest@1.1.2',
  integrity:
    'sha512-uXdmYzhIcchi3Tc9Sh3pTDMe55zy7ge19bnYCGB1gzuyha85Ii7wfdTruwEhqseaX9pwsWDRB5Ot/ltv0rCONw==',
} as const;
const APP_ID = '0f8fad5b-d9cb-469f-a165-70867728950e';

let problemsOf;
beforeAll(async () => {
  const path = await pinnedFile(SCHEMAS, 'build/json-schemas/teams/v1.23/MicrosoftTeams.schema.json');
  const ajv = new Ajv.default({ strict: false, allErrors: true, unicodeRegExp: false });
  addFormats.default(ajv);
  const validate = ajv.compile(JSON.parse(await readFile(path, 'utf8')));
  problemsOf = (manifest) => (validate(manifest) ? [] : validate.errors);
}, 200_000);

beforeEach(async () => {
  const [before, folder] = [process.cwd(), await mkdtemp(join(tmpdir(), 'turnwise-teams-'))];
  process.chdir(folder);
  vi.stubEnv('MicrosoftAppId', undefined);
  return async () => {
    vi.unstubAllEnvs();
    process.chdir(before);
    await rm(folder, { recursive: true });
  };
});

async function run(...args) {
  const program = new Command().option('--json').exitOverride();
  addTeamsPackage(program);
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    await program.parseAsync(['teams-package', ...args], { from: 'user' });
    return write.mock.calls.join('');
  } finally {
    write.mockRestore();
  }
}

async function unzip(path = 'teams-app.zip') {
  const files = unzipSync(await readFile(path));
  const file = (name) => Buffer.from(files[name]!);
  return { names: Object.keys(files), file, manifest: JSON.parse(file('manifest.json').toString()) };
}

test("an app id is enough for a package that Microsoft's schema accepts", async () => {
  expect(await run('--app-id', APP_ID)).toMatch(/^Wrote teams-app\.zip[^]*placeholder/);
  const { names, file, manifest } = await unzip();

  expect(problemsOf(manifest)).toEqual([]);
  expect(names).toEqual(['manifest.json', manifest.icons.color, manifest.icons.outline]);
  expect(manifest.bots).toMatchObject([{ botId: APP_ID, scopes: ['personal', 'groupChat', 'team'] }]);
  expect(readPng(file('color.png'))).toMatchObject({ width: 192, height: 192 });
  expect(readPng(file('outline.png'))).toMatchObject({ width: 32, height: 32 });
  expect(readPng(file('outline.png')).hasTransparency()).toBe(true);

  expect(problemsOf({ ...manifest, bots: [{ botId: APP_ID, scopes: ['groupchat'] }] })).toMatchObject([
    { instancePath: '/bots/0/scopes/0' },
  ]);
});

test('every flag reaches the manifest, which is valid at the longest values', async () => {
  const [name, developer] = ['"Ünï" <b>'.padEnd(30, 'x'), 'd'.repeat(32)];
  const description = `${'a'.repeat(78)}😀`.padEnd(4000, 'b');
  const flags = {
    'app-id': APP_ID,
    name,
    developer,
    description,
    website: 'https://example.org/a b',
    'privacy-url': 'https://example.org/privacy',
    'terms-url': 'https://example.org/terms',
    'app-version': '2.10.0',
    'accent-color': '#00AA77',
    out: 'build/app.zip',
  };
  const args = Object.entries(flags).flatMap(([flag, value]) => [`--${flag}`, value]);
  expect(JSON.parse(await run(...args, '--files', '--json'))).toMatchObject({ path: 'build/app.zip', name });
  const { manifest } = await unzip('build/app.zip');

  expect(problemsOf(manifest)).toEqual([]);
  expect(manifest).toMatchObject({
    version: '2.10.0',
    name: { short: name },
    description: { short: `${'a'.repeat(78)}…`, full: description },
    developer: {
      name: developer,
      websiteUrl: 'https://example.org/a%20b',
      privacyUrl: flags['privacy-url'],
      termsOfUseUrl: flags['terms-url'],
    },
    accentColor: '#00AA77',
    bots: [{ supportsFiles: true }],
  });
});

const OTHER_ID = APP_ID.replace('0', '1');
test.each([
  [[], undefined],
  [['--sso'], { id: APP_ID, resource: `api://botid-${APP_ID}` }],
  [['--sso-resource', 'api://example.org/bot'], { id: APP_ID, resource: 'api://example.org/bot' }],
  [['--sso-app-id', OTHER_ID], { id: OTHER_ID, resource: `api://botid-${APP_ID}` }],
])('%j sets up single sign-on as %j', async (flags, webApplicationInfo) => {
  await run('--app-id', APP_ID, ...flags);
  const { manifest } = await unzip();
  expect(problemsOf(manifest)).toEqual([]);
  expect(manifest.webApplicationInfo).toEqual(webApplicationInfo);
});

test('the app id comes from the flag, else the environment, else .env', async () => {
  const id = (digit) => APP_ID.replace('0', digit);
  const used = async (...args) => JSON.parse(await run('--force', '--json', ...args)).appId;
  await expect(used()).rejects.toThrow('--app-id, or set MicrosoftAppId');
  await writeFile('.env', `MicrosoftAppId=${id('1')}\r\n`);
  expect(await used()).toBe(id('1'));
  vi.stubEnv('MicrosoftAppId', id('2'));
  expect(await used()).toBe(id('2'));
  expect(await used('--app-id', id('3'))).toBe(id('3'));
  vi.stubEnv('MicrosoftAppId', 'my-bot');
  await expect(used()).rejects.toThrow("MicrosoftAppId must be the bot's app id");
});

test('a file is replaced only with --force', async () => {
  await writeFile('teams-app.zip', 'mine');
  await expect(run('--app-id', APP_ID)).rejects.toThrow('Add --force');
  expect(await readFile('teams-app.zip', 'utf8')).toBe('mine');
  await run('--app-id', APP_ID, '--force');
  expect((await unzip()).manifest.id).toBe(APP_ID);
});

test.each([
  ['--app-id', 'bot'],
  ['--name', 'x'.repeat(31)],
  ['--name', ' '],
  ['--developer', 'x'.repeat(33)],
  ['--website', 'example.org'],
  ['--privacy-url', 'http://example.org'],
  ['--app-version', '0.1.0'],
  ['--accent-color', 'red'],
  ['--sso-resource', 'botid-1'],
  ['--sso-app-id', 'bot'],
])('%s %j is refused by name, and nothing is written', async (flag, value) => {
  await expect(run('--app-id', APP_ID, flag, value)).rejects.toThrow(`${flag} must`);
  expect(await readdir('.')).toEqual([]);
});

const picture = (size, alpha = 255) => writePng(size, (x) => [255, 255, 255, x === 9 ? alpha : 255]);

test("the user's icons go in unchanged", async () => {
  await writeFile('c.png', picture(192));
  await writeFile('o.png', picture(32, 0));
  await run('--app-id', APP_ID, '--color-icon', 'c.png', '--outline-icon', 'o.png');
  const { file } = await unzip();
  expect([file('color.png'), file('outline.png')]).toEqual([picture(192), picture(32, 0)]);
});

test.each([
  ['color', '32 by 32 pixels, and Teams needs 192 by 192', picture(32)],
  ['outline', 'transparent background', picture(32)],
  ['color', 'not a PNG', Buffer.from('<svg/>')],
  ['color', 'not a PNG', Buffer.alloc(0)],
  ['color', 'cut off', picture(192).subarray(0, 60)],
  ['color', 'damaged', picture(192).fill(7, 50, 60)],
  ['color', 'no such file', undefined],
])('a bad %s icon is refused: %s', async (kind, reason, bytes) => {
  if (bytes) await writeFile('icon.png', bytes);
  await expect(run('--app-id', APP_ID, `--${kind}-icon`, 'icon.png')).rejects.toThrow(
    new RegExp(`icon.png as the ${kind} icon: .*${reason}`),
  );
  expect(await readdir('.')).not.toContain('teams-app.zip');
});
