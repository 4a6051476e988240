import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Command } from 'commander';
import { statIfThere } from '../../recognizers/stat-if-there.js';
import { botHelp } from './bot-module.js';
import { addSettingOptions, withBot, type SettingOptions } from './load-bot.js';
import { oneLine, print } from './output.js';

interface Result {
  file: string;
  status: 'passed' | 'updated' | 'failed';
  message?: string;
}

export function addTest(program: Command): void {
  addSettingOptions(program.command('test'))
    .description('play .chat and .transcript files against a bot')
    .argument('<bot>', botHelp)
    .argument('<files...>', 'scripts, or folders of them')
    .option('-u, --update', 'write the replies that differ into the scripts')
    .action(test);
}

/** A folder's scripts, or a file. Windows' shells leave a `*` to the command. */
async function scriptsAt(path: string): Promise<string[]> {
  const found = await statIfThere(path);
  if (found ? !found.isDirectory() : !basename(path).includes('*')) return [path];
  const folder = found ? path : dirname(path);
  const pattern = basename(path)
    .replace(/[^\w*]/g, '\\$&')
    .replace(/\*+/g, '.*');
  const wanted = found
    ? /^(?!(.*[\\/])?node_modules[\\/]).*\.(chat|transcript)$/i
    : new RegExp(`^${pattern}$`);
  const names = (await readdir(folder, { recursive: found !== undefined })).filter((name) =>
    wanted.test(name),
  );
  if (names.length === 0) throw new Error(`${path}: no .chat or .transcript file is there`);
  return names.sort().map((name) => join(folder, name));
}

async function test(
  path: string,
  paths: string[],
  options: SettingOptions & { update?: boolean },
  command: Command,
): Promise<void> {
  const files = new Set((await Promise.all(paths.map(scriptsAt))).flat());
  await withBot(path, async (bot) => {
    const { testScript } = await import('../testing/test-script.js');
    const { printable } = await import('../testing/log.js');
    const { json } = command.optsWithGlobals<{ json?: boolean }>();
    const results: Result[] = [];
    for (const file of files) {
      const result = await testScript(bot, file, options).then(
        (status): Result => ({ file, status }),
        (error: unknown): Result => ({ file, status: 'failed', message: describe(error) }),
      );
      results.push(result);
      const details = result.message ? `\n${printable(result.message).replace(/^(?=.)/gm, '    ')}\n\n` : '';
      if (!json) process.stdout.write(`${result.status.padEnd(8)}${oneLine(file)}\n${details}`);
    }
    const counts = (['passed', 'updated', 'failed'] as const).flatMap((status) => {
      const { length } = results.filter((result) => result.status === status);
      return length > 0 ? `${length} ${status}` : [];
    });
    print(command, results, ['', counts.join(', ')]);
    if (results.some(({ status }) => status === 'failed')) process.exitCode = 1;
  });
}

/** For an error of the bot's own, the place in its code is what helps most. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const isOurs = ['AssertionError', 'ScriptError', 'ModelError'].includes(error.name);
  const origin = isOurs
    ? undefined
    : error.stack
        ?.match(/(\n\s+at .*)+$/)?.[0]
        .trim()
        .split('\n')[0];
  return [error.message.trimEnd(), origin && `${error.name} thrown ${origin}`].filter(Boolean).join('\n\n');
}
