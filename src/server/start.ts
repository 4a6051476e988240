import * as modules from 'node:module';
import { pino, type Logger } from 'pino';
import type { Bot } from '../bot.js';
import { hasChatPage } from '../chat-page/enabled.js';
import { loadLibraries } from '../libraries.js';
import { openStore } from '../stores/open-store.js';
import type { Store } from '../stores/store.js';
import { readEnvironment } from '../host/env-file.js';
import { reasonOf } from '../reason.js';
import type { ServeOptions } from '../host/options.js';
import { greeting } from './greeting.js';
import { serveThen, type Server } from './serve.js';
import { supervisor } from './supervisor.js';
import { resolveAddress, resolveSettings } from '../host/settings.js';
import { readVariable } from '../host/variables.js';

/**
 * The whole `main` of a bot program: loads `.env` into `process.env`, opens the store, builds the bot
 * and serves it. If any of that fails, it prints the cause in one line and ends the process.
 */
export async function start(
  createBot: (parts: { store: Store; logger: Logger }) => Bot | Promise<Bot>,
  options: ServeOptions = {},
): Promise<Server> {
  let logger: Logger | undefined;
  try {
    const env = Object.assign(process.env, readEnvironment());
    logger = pino({ level: readVariable(env, 'TURNWISE_LOG_LEVEL') ?? 'info' });
    // A bad setting should show before a database is created or a model is trained.
    const settings = resolveSettings(options, env);
    resolveAddress(options, env, settings);
    hasChatPage(options, env, settings);

    // From Node 22 on, later starts then skip compiling the libraries.
    (modules as { enableCompileCache?: () => unknown }).enableCompileCache?.();
    const opening = openStore(readVariable(env, 'TURNWISE_STORE') ?? 'sqlite:turnwise.db').catch(
      (cause: unknown) => {
        throw new Error(`TURNWISE_STORE: ${reasonOf(cause)}`, { cause });
      },
    );
    // Opening a store is mostly waiting, in which the libraries can load.
    const [store] = await Promise.all([opening, loadLibraries()]);
    const server = await serveThen(await createBot({ store, logger }), options, () => store.close());
    if (!supervisor) process.stdout.write(greeting(server));
    return server;
  } catch (error) {
    if (supervisor) return supervisor.fail(error);
    if (error instanceof Error) logger?.debug({ stack: error.stack }, 'cannot start');
    const line = `Cannot start: ${reasonOf(error)}\n`;
    await new Promise((resolve) => process.stderr.write(line, resolve));
    return process.exit(1);
  }
}
