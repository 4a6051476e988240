import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const TIMEOUT_MS = 900_000;

/** The environment without any bot's settings, as a new user has it. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(TURNWISE_|MicrosoftApp|NODE_PATH$)/.test(name)),
);

/** Gives a command's output. If it fails, the error has all that it printed. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  console.log(`$ ${command} ${args.join(' ')}`);
  const { stdout } = await promisify(execFile)(command, args, {
    cwd,
    env,
    timeout: TIMEOUT_MS,
    maxBuffer: Infinity,
  });
  return stdout;
}
