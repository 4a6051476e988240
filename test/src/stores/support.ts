import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { openStore } from '../../../src/stores/open-store.js';

export { entry, lock, lockMs, numbered, roomy, turn } from '../../../src/testing/store-contract/steps.js';

/** Opens a store for the length of the test. */
export async function open(url: string) {
  const store = await openStore(url);
  onTestFinished(() => store.close());
  return store;
}

export async function messageOf(failing: Promise<unknown>) {
  const [outcome] = await Promise.allSettled([failing]);
  if (outcome.status === 'fulfilled') throw new Error('It was expected to fail.');
  return (outcome.reason as Error).message;
}

const built = new URL('../../../dist/src/stores/open-store.js', import.meta.url).href;

/** Runs `body` in a process of its own, with `store` open and `roomy` options at hand. */
export function inProcess(url: string, body: string) {
  const script = `
    import { openStore } from ${JSON.stringify(built)};
    const store = await openStore(${JSON.stringify(url)});
    const roomy = { lockMs: 600000, maxWaiting: 100000 };
    ${body}`;
  return promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], { timeout: 50_000 });
}
