import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { listen, message, PATIENT, post, startConnector } from './support.js';

function launch(mode: string, env = {}, envFile = '') {
  const cwd = mkdtempSync(join(tmpdir(), 'turnwise-program-'));
  writeFileSync(join(cwd, '.env'), envFile);
  const child = spawn(process.execPath, [join(import.meta.dirname, 'program.js'), mode], {
    cwd,
    env: { PORT: '0', ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
    rmSync(cwd, { recursive: true });
  });
  const printed = async (pattern: RegExp) => {
    await expect.poll(() => output.stdout + output.stderr, PATIENT).toMatch(pattern);
    return pattern.exec(output.stdout)![0];
  };
  return { child, cwd, ended, printed };
}

/** Signals the program in the middle of a turn. */
async function interrupt({ child, printed }: ReturnType<typeof launch>, signal: NodeJS.Signals) {
  const connector = await startConnector();
  const answer = post(await printed(/http:\S+messages/), message(connector.url)).catch(() => 'no answer');
  await printed(/turn started/);
  child.kill(signal);
  await printed(/stopping/);
  return { connector, answer };
}

test('start reads .env under the real environment, and SIGTERM finishes the turn and closes the store', async () => {
  const program = launch('start', {}, 'PORT=overridden\nGREETING=from the file\n');
  const { connector, answer } = await interrupt(program, 'SIGTERM');
  program.child.stdin.write('\n');

  expect(await answer).toMatchObject({ status: 200 });
  expect(connector.texts('chat')).toEqual(['from the file']);
  expect(await program.ended).toEqual({
    code: 0,
    stdout: expect.stringMatching(/store closed\n$/),
    stderr: '',
  });
  expect(readdirSync(program.cwd)).toContain('turnwise.db');
});

test('a program that only calls serve ends as gently on SIGINT, and loads restify no sooner', async () => {
  const program = launch('serve');
  const { answer } = await interrupt(program, 'SIGINT');
  program.child.stdin.write('\n');

  expect(await answer).toMatchObject({ status: 200 });
  expect(await program.ended).toEqual({
    code: 0,
    stdout: expect.stringContaining('early: false'),
    stderr: '',
  });
});

test('a later signal ends it at once', async () => {
  const program = launch('serve');
  const { answer } = await interrupt(program, 'SIGINT');
  const again = setInterval(() => program.child.kill('SIGINT'), 100);
  expect((await program.ended).code).toBe(1);
  clearInterval(again);
  expect(await answer).toBe('no answer');
});

test.each([
  ['a bad setting', 'start', { PORT: 'eighty' }, '', 'PORT must be a number'],
  ['a bad .env', 'start', {}, 'oops', '.env, line 1'],
  [
    'a bad store',
    'start',
    { TURNWISE_STORE: 'mysql://a:hunter2@db' },
    '',
    'TURNWISE_STORE: There is no store',
  ],
  ['an error from the callback', 'broken', {}, '', 'todo.lu, line 3: an intent needs a name'],
])('%s gives one line and a failing exit', async (_, mode, env, envFile, cause) => {
  const { code, stdout, stderr } = await launch(mode, env, envFile).ended;
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr.split('\n')).toEqual([expect.stringContaining(cause), '']);
  expect(stderr).not.toContain('hunter2');
});

test('so does a busy port', async () => {
  const { port } = new URL(await listen(() => undefined));
  const { code, stderr } = await launch('start', { PORT: port }).ended;
  expect([code, ...stderr.split('\n')]).toEqual([1, expect.stringContaining(`Port ${port} is in use`), '']);
});
