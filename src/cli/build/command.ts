import type { Command } from 'commander';
import { statIfThere } from '../../../recognizers/stat-if-there.js';
import { botHelp } from '../bot-module.js';
import { complain, oneLine, print } from '../output.js';
import type { BuildOptions } from './build.js';

export function addBuild(program: Command): void {
  program
    .command('build')
    .description('compile a bot for production, with its models in place and trained')
    .argument('[bot]', botHelp, 'src/bot.ts')
    .option('--out <folder>', 'where to put the build', 'dist')
    .option('--project <file>', 'what to compile (default: tsconfig.build.json, or else tsconfig.json)')
    .option('--copy <paths...>', "files and folders that the bot reads outside its code's folders")
    .option('--if-missing', 'keep a build that is there already')
    .action(async (bot: string, options: BuildOptions & { ifMissing?: boolean }, command: Command) => {
      const out = oneLine(options.out);
      if (options.ifMissing && (await statIfThere(options.out))) {
        print(command, { out, kept: true }, [`${out} is from an earlier build. After an edit, build again.`]);
        return;
      }
      const { build } = await import('./build.js');
      const { trained } = await build(bot, options);
      if (trained === 0)
        complain(
          `${bot} trained no model into the build. One that loads later, or has a cacheDir, is not in it.`,
        );
      print(command, { out, trained }, [
        `Built ${out}, with ${trained} trained ${trained === 1 ? 'model' : 'models'}.`,
      ]);
    });
}
