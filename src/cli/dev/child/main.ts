// The process in which `turnwise dev` runs a bot. All that is the same for every bot is done before the `load` message.

import { on } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { loadLibraries } from '../../../libraries.js';
import { runUnder } from '../../../server/supervisor.js';
import { teachImports } from '../../load-bot.js';
import type { FromChild, ToChild } from '../messages.js';
import { describeMistake } from './describe-mistake.js';
import { reportReads } from './report-reads.js';

/** How long the rest of a program gets to throw after its `start`. Some never reach their end. */
const REST_MS = 500;
const ORPHAN_MS = 5000;

function tell(message: FromChild, then: () => void = () => undefined): void {
  if (process.connected) process.send?.(message, then);
  else then();
}

async function told<Kind extends ToChild['kind']>(kind: Kind): Promise<Extract<ToChild, { kind: Kind }>> {
  for await (const [message] of on(process, 'message') as AsyncIterable<[ToChild]>)
    if (message.kind === kind) return message as Extract<ToChild, { kind: Kind }>;
  throw new Error('turnwise dev has ended.');
}

function reportAndExit(error: unknown): void {
  tell({ kind: 'mistake', ...describeMistake(error) }, () => process.exit(1));
}

const fail = (error: unknown): Promise<never> => new Promise(() => reportAndExit(error));

function stop(): void {
  if (!process.emit('SIGTERM', 'SIGTERM')) process.exit();
}

process.on('message', (message: ToChild) => {
  if (message.kind === 'stop') stop();
});
process.on('disconnect', () => {
  setTimeout(() => process.exit(1), ORPHAN_MS).unref();
  stop();
});
process.on('uncaughtException', (error) => {
  // The program may have a handler of its own.
  if (process.listenerCount('uncaughtException') === 1) reportAndExit(error);
});

const load = told('load');
// Before tsx is registered, which would look at each of their files.
await Promise.all([import('../../../index.js'), loadLibraries(), import('axios')]);
await teachImports();
const reportRead = reportReads(tell);
const { main } = await load;
process.argv.splice(1, Infinity, main);
for (const path of ['.env', 'tsconfig.json', main]) reportRead({ path });

runUnder({
  fail,
  async expose(origin, outside) {
    const exposed = told('exposed');
    tell({ kind: 'listening', origin, outside });
    const answer = await exposed;
    Promise.race([program, sleep(REST_MS)]).then(() => tell({ kind: 'ready' }), fail);
    return answer.origin;
  },
});
// A program that serves nothing then ends, as it would by itself.
process.channel?.unref();
const program: Promise<unknown> = import(pathToFileURL(main).href).catch(fail);
