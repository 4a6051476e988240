import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import type { Limits } from '../../src/turns/runtime.js';

export interface BotSettings {
  service: string;
  limits?: Partial<Limits>;
  defect?: 'takes duplicates';
}

/** `bot.js` in a process of its own. */
export class BotProcess {
  /** What it has logged as a warning or worse. */
  readonly log: string[] = [];
  readonly exited: Promise<number | null>;
  openRequests = 0;
  url = '';

  static async start(store: string, settings: BotSettings) {
    const child = fork(new URL('bot.js', import.meta.url), [JSON.stringify(settings)], {
      env: { ...process.env, TURNWISE_STORE: store, TURNWISE_LOG_LEVEL: 'warn' },
      execArgv: ['--no-deprecation'],
      silent: true,
    });
    const bot = new BotProcess(child);
    const first = await Promise.race([once(child, 'message'), bot.exited]);
    if (!Array.isArray(first)) throw new Error(`The bot did not start: ${bot.log.join('\n')}`);
    bot.url = String(first[0]);
    return bot;
  }

  private constructor(readonly child: ChildProcess) {
    this.exited = new Promise((resolve) => child.once('close', resolve));
    for (const input of [child.stdout!, child.stderr!])
      createInterface({ input }).on('line', (line) => this.log.push(line));
  }

  /** Status 0 stands for a connection that failed. */
  post(activity: object) {
    this.openRequests++;
    return new Promise<{ status: number; body: string }>((resolve) => {
      const fail = (error: Error) => resolve({ status: 0, body: error.message });
      request(this.url, { method: 'POST' }, (response) => {
        text(response).then((body) => resolve({ status: response.statusCode!, body }), fail);
      })
        .on('error', fail)
        .end(JSON.stringify(activity));
    }).finally(() => this.openRequests--);
  }

  /** Gives the exit code. */
  end(signal: 'SIGKILL' | 'SIGTERM' = 'SIGKILL') {
    this.child.kill(signal);
    return this.exited;
  }
}

let serial = 0;

export const message = (serviceUrl: string, conversation: string, text: string, user = 'user') => ({
  type: 'message',
  id: `activity-${++serial}`,
  channelId: 'directline',
  serviceUrl,
  conversation: { id: conversation },
  from: { id: user },
  recipient: { id: 'bot' },
  text,
});

export async function until(condition: () => boolean, timeoutMs = 45_000) {
  const deadline = performance.now() + timeoutMs;
  while (!condition()) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${condition.toString()}`);
    await delay(5);
  }
}
