// The program that makes a compiled bot once, without tsx, as production will. Usage: make-bot.js BOT
import { pino } from 'pino';
import { reasonOf } from '../../reason.js';
import { MemoryStore } from '../../stores/memory-store.js';
import { importBot } from '../bot-module.js';

async function makeBot(path: string): Promise<void> {
  // Recognizers keep their models in the build that the running program is part of.
  process.argv[1] = path;
  const source = await importBot(path);
  if (typeof source === 'function')
    await source({ store: new MemoryStore(), logger: pino({ level: 'warn' }) });
}

const problem = await makeBot(process.argv[2] ?? '').then(
  () => '',
  (error: unknown) => `${reasonOf(error)}\n`,
);
// The bot's module may hold a connection open.
process.stderr.write(problem, () => process.exit(problem ? 1 : 0));
