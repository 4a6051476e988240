import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

/** Which of the slow libraries a new process has loaded after this code. */
async function loadedAfter(code: string) {
  const script = `import * as turnwise from 'turnwise';
    import { createRequire } from 'node:module';
    ${code};
    const files = Object.keys(createRequire(process.cwd() + '/').cache).map((file) => file.split(/[\\\\/]/));
    console.log(['botbuilder', 'restify'].filter((name) => files.some((parts) => parts.includes(name))).join());`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script]);
  return stdout.trim();
}

const makeBot =
  "const bot = new turnwise.Bot({ root: () => {}, store: await turnwise.openStore('memory:') })";

it('makes a bot without loading botbuilder or restify', async () => {
  expect(await loadedAfter(makeBot)).toBe('');
});

it('leaves restify out of an app that has a server of its own', async () => {
  expect(await loadedAfter(`${makeBot}; turnwise.createHandler(bot); await bot.stop()`)).toBe('botbuilder');
});
