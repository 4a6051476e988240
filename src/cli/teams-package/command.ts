import type { Command } from 'commander';
import type { PackageOptions } from './write-package.js';
import { oneLine, print } from '../output.js';

export function addTeamsPackage(program: Command): void {
  program
    .command('teams-package')
    .description('write the zip that installs the bot in Microsoft Teams')
    .option('--app-id <guid>', "the bot's app id (default: MicrosoftAppId, from the environment or .env)")
    .option('--name <text>', "the app's name, up to 30 characters", 'My bot')
    .option('--description <text>', 'what the app does')
    .option('--developer <text>', "who made it (default: the app's name)")
    .option('--website <url>', "the developer's website (default: a placeholder)")
    .option('--privacy-url <url>', 'the privacy statement (default: the website)')
    .option('--terms-url <url>', 'the terms of use (default: the website)')
    .option('--app-version <version>', 'raise it for Teams to take an update', '1.0.0')
    .option('--color-icon <png>', '192 by 192 pixels (default: a speech bubble)')
    .option('--sso', 'turn on single sign-on, for the resource api://botid-APP-ID')
    .option('--sso-resource <uri>', 'the same, for another Application ID URI')
    .option('--sso-app-id <guid>', "the same, for an Entra app that is not the bot's own")
    .option('--outline-icon <png>', '32 by 32 pixels, white on transparent (default: a speech bubble)')
    .option('--accent-color <color>', "the icon's background", '#4f46e5')
    .option('--files', 'let people send the bot files in personal chats')
    .option('--out <zip>', 'where to write it', 'teams-app.zip')
    .option('--force', 'replace that file if it exists')
    .action(async (options: PackageOptions, command: Command) => {
      const { writePackage } = await import('./write-package.js');
      const { appId, name, appVersion, website } = await writePackage(options);
      print(command, { path: options.out, appId, name, appVersion }, [
        oneLine(`Wrote ${options.out}: ${name} ${appVersion}, for the bot ${appId}.`),
        'In Teams, choose Apps > Manage your apps > Upload an app.',
        ...(website ? [] : ["The app's website is a placeholder. Give --website before you publish it."]),
      ]);
    });
}
