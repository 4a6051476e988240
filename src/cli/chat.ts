import type { Command } from 'commander';
import { botHelp } from './bot-module.js';
import { addSettingOptions, withBot, type SettingOptions } from './load-bot.js';

export function addChat(program: Command): void {
  addSettingOptions(program.command('chat'))
    .description('talk to a bot in the terminal, on a memory store')
    .argument('<bot>', botHelp)
    .action((path: string, options: SettingOptions, command: Command) =>
      withBot(path, async (bot) => {
        const { chatInTerminal } = await import('./terminal-chat.js');
        await chatInTerminal(bot, { ...options, json: command.optsWithGlobals<{ json?: boolean }>().json });
      }),
    );
}
