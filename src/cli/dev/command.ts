import { resolve } from 'node:path';
import type { Command } from 'commander';
import { checkFile } from '../files.js';

export function addDev(program: Command): void {
  program
    .command('dev')
    .description('run a bot from its source, and reload it when a file is saved')
    .argument('[main]', 'the program that calls start', 'src/main.ts')
    .action(async (path: string) => {
      await checkFile(path, '. Name the program that calls start: turnwise dev <main>');
      const { develop } = await import('./develop.js');
      await develop(resolve(path));
    });
}
