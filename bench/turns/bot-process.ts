import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync } from 'node:fs';
import { join } from 'node:path';

export interface Usage {
  cpuMs: number;
  rssMb: number;
  /** So far, of a bot that counts them. */
  storeCalls?: number;
}

const inBots = (name: string): URL => new URL(`bots/${name}.js`, import.meta.url);

/** A bot under plain `node`, in a folder of its own, where its log goes. */
export class BotProcess {
  /** With `BENCH_PROFILES` set to a folder, each bot leaves a CPU profile there. */
  static async start(script: string, parent: string, store?: string): Promise<BotProcess> {
    const cwd = mkdtempSync(join(parent, `${script}-`));
    const log = openSync(join(cwd, 'log'), 'w');
    const profiles = process.env.BENCH_PROFILES;
    const profiling = profiles ? ['--cpu-prof', `--cpu-prof-dir=${profiles}`] : [];
    const child = fork(inBots(script), {
      cwd,
      env: { NODE_ENV: 'production', TURNWISE_STORE: store },
      execArgv: ['--no-deprecation', '--import', inBots('probe').href, ...profiling],
      stdio: ['ignore', log, 'inherit', 'ipc'],
    });
    closeSync(log);
    return new BotProcess(child, new URL(await nextMessage<string>(child)));
  }

  private constructor(
    private readonly child: ChildProcess,
    readonly url: URL,
  ) {}

  usage(): Promise<Usage> {
    this.child.send('usage');
    return nextMessage(this.child);
  }

  async stop(): Promise<void> {
    if (!this.child.connected) return;
    this.child.disconnect();
    await once(this.child, 'exit');
  }
}

async function nextMessage<Message>(child: ChildProcess): Promise<Message> {
  const [message] = (await once(child, 'message', { signal: AbortSignal.timeout(120_000) })) as [Message];
  return message;
}
