import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readEnvironment } from '../host/env-file.js';
import type { BotSource } from '../testing/subject.js';

export const botHelp =
  'a module that default-exports a Bot, or a function that makes one of { store, logger }';

/** Loads `.env` as the bot's own program would, and then the module. */
export async function importBot(path: string): Promise<BotSource> {
  Object.assign(process.env, readEnvironment());
  const module = (await import(pathToFileURL(resolve(path)).href)) as { default?: unknown };
  // A CommonJS module's exports arrive as the default.
  const exported = (module.default as { default?: unknown } | undefined)?.default ?? module.default;
  if (typeof exported === 'function' || (exported instanceof Object && 'runtime' in exported))
    return exported as BotSource;
  throw new Error(`${path} must be ${botHelp}.`);
}
