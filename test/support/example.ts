import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';

/** Runs what `npm start` runs, in a process of its own, and gives the URL that it prints. */
export async function npmStart(env: Record<string, string>) {
  const [, ...args] = JSON.parse(readFileSync('package.json', 'utf8')).scripts.start.split(' ');
  const child = spawn(process.execPath, args, {
    env: { ...process.env, MicrosoftAppId: '', PORT: '0', ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const kill = async () => {
    child.kill('SIGKILL');
    await exited;
  };
  onTestFinished(kill);
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\S+\/api\/messages/.exec(line)?.[0];
    if (url) {
      child.stdout.resume();
      return { url, kill };
    }
  }
  throw new Error('The bot ended without printing its URL.');
}
