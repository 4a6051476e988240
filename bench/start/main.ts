// How long the to-do bot takes to start with its model cached, from source and as `turnwise build` makes it. Name
// other built checkouts to compare with them:
//   npm run bench:start -- ../older-turnwise
import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';

const ROUNDS = 11;
const TIMEOUT_MS = 120_000;
const BUILD = 'dist/bench-start';

type Times = Record<string, number>;

async function importing(cwd: string, name: string): Promise<number> {
  const script = `const start = performance.now(); await import('${name}'); console.log(performance.now() - start);`;
  const args = ['--input-type=module', '-e', script];
  return Number((await promisify(execFile)(process.execPath, args, { cwd, timeout: TIMEOUT_MS })).stdout);
}

/** The arguments that `npm start` gives Node there. */
async function npmStart(cwd: string): Promise<string[]> {
  const { scripts } = JSON.parse(await readFile(join(cwd, 'package.json'), 'utf8')) as {
    scripts: { start: string };
  };
  return scripts.start.split(' ').slice(1);
}

async function productionBuild(): Promise<string[]> {
  const build = ['dist/src/cli/main.js', 'build', 'examples/todo/bot.ts', '--out', BUILD];
  const args = [...build, '--project', 'bench/start/tsconfig.todo.json'];
  await promisify(execFile)(process.execPath, args, { timeout: TIMEOUT_MS });
  return [join(BUILD, 'examples/todo/main.js')];
}

async function starting(cwd: string, args: string[], database: string): Promise<Times> {
  const env = {
    ...process.env,
    PORT: '0',
    TURNWISE_STORE: `sqlite:${database}`,
    TURNWISE_LOG_LEVEL: 'silent',
  };
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const started = performance.now();
  const bot = spawn(process.execPath, args, {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(bot, 'close');
  try {
    const [line] = (await once(createInterface(bot.stdout), 'line', { signal })) as [string];
    const listening = performance.now() - started;
    const url = /http\S+messages/.exec(line)?.[0];
    if (!url) throw new Error(`The bot did not start: ${line}`);
    const message = {
      type: 'message',
      id: randomUUID(),
      text: 'show my list',
      deliveryMode: 'expectReplies',
    };
    const place = {
      channelId: 'test',
      conversation: { id: 'chat' },
      from: { id: 'user' },
      recipient: { id: 'bot' },
    };
    const response = await fetch(url, {
      method: 'POST',
      body: JSON.stringify({ ...message, ...place }),
      signal,
    });
    const { activities } = (await response.json()) as { activities: unknown[] };
    if (activities.length === 0) throw new Error('The bot did not reply.');
    return { listening, 'first reply': performance.now() - started };
  } finally {
    bot.kill();
    await closed;
  }
}

const scratch = await mkdtemp(join(tmpdir(), 'turnwise-bench-start-'));
const entrants: { name: string; folder: string; args: string[]; rounds: Times[] }[] = [];
try {
  entrants.push({ name: 'built', folder: '.', args: await productionBuild(), rounds: [] });
  for (const folder of ['.', ...process.argv.slice(2)])
    entrants.push({ name: `npm start in ${folder}`, folder, args: await npmStart(folder), rounds: [] });
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, { folder, args, rounds }] of entrants.entries()) {
      const times = {
        ...(await starting(folder, args, join(scratch, `${index}.db`))),
        'import turnwise': await importing(folder, 'turnwise'),
        'import botbuilder': await importing(folder, 'botbuilder'),
      };
      // The first round fills the caches.
      if (round > 0) rounds.push(times);
    }
  }
} finally {
  for (const folder of [scratch, BUILD]) await rm(folder, { recursive: true, force: true });
}

const median = (values: number[]): number =>
  Math.round(values.sort((a, b) => a - b)[values.length >> 1] ?? NaN);
const mediansOf = (rounds: Times[]): Times =>
  Object.fromEntries(
    Object.keys(rounds[0] ?? {}).map((name) => [name, median(rounds.map((times) => times[name] ?? NaN))]),
  );
console.log(`Medians of ${ROUNDS} rounds, in milliseconds`);
console.table(Object.fromEntries(entrants.map(({ name, rounds }) => [name, mediansOf(rounds)])));
