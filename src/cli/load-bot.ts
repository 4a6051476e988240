import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { builtFile, isInOwnFolder } from '../../recognizers/built-files.js';
import type { BotSource } from '../testing/subject.js';
import { importBot } from './bot-module.js';
import { checkFile } from './files.js';
import { parseLocale, parseTime, parseTimeZone } from './options.js';
import { complain } from './output.js';
import { entryPoints } from './own-copy.js';

export interface SettingOptions {
  channel?: string;
  locale?: string;
  timeZone?: string;
  now?: Date;
}

export const addSettingOptions = (command: Command): Command =>
  command
    .option('--channel <id>', 'the channel to play, such as msteams (default: emulator)')
    .option('--locale <tag>', "the person's locale", parseLocale)
    .option(
      '--time-zone <zone>',
      "the person's zone: an IANA name, or an offset such as +02:00",
      parseTimeZone,
    )
    .option('--now <time>', 'where the clock starts, such as 2026-05-04T09:00Z', parseTime);

/** Lets the process import TypeScript, and `turnwise` always as this copy. */
export async function teachImports(): Promise<void> {
  const data = entryPoints();
  (await import('tsx/esm/api')).register();
  register(pathToFileURL(builtFile('src/cli/own-copy.js')), { data });

  // In a CommonJS project, tsx would compile a copy of turnwise for `require`. Node can load this one.
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- it is what tsx hooks into
  const { extensions } = createRequire(import.meta.url);
  const plain = extensions['.js'];
  (await import('tsx/cjs/api')).register();
  const compiling = extensions['.js'];
  extensions['.js'] = (module, file) =>
    (isInOwnFolder('dist', file) ? plain : compiling)(module, file) as unknown;
}

/** Ends the process afterwards, since the module may hold a server or a database connection open. */
export async function withBot(path: string, use: (bot: BotSource) => Promise<void>): Promise<never> {
  try {
    await checkFile(path);
    await teachImports();
    await use(await importBot(path));
  } catch (error) {
    complain(error);
    process.exitCode = 1;
  }
  for (const stream of [process.stdout, process.stderr])
    await new Promise((resolve) => stream.write('', resolve));
  return process.exit();
}
