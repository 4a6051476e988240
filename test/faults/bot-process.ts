import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import type { Limits } from '../../src/index.js';
import { readBody } from './loopback.js';

export interface BotSettings {
  service: string;
  limits?: Partial<Limits>;
  /** Release 1 lacks a task of release 2, the default, and has a lower version of one prompt. */
  release?: 1 | 2;
  /** How far its `Date.now` is ahead. */
  clockAheadMs?: number;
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
  post(activity: object, path = '') {
    this.openRequests++;
    return new Promise<{ status: number; body: string }>((resolve) => {
      const fail = (error: Error) => resolve({ status: 0, body: error.message });
      request(new URL(path, this.url), { method: 'POST' }, (response) => {
        readBody(response.on('error', fail), (body) => resolve({ status: response.statusCode!, body }));
      })
        .on('error', fail)
        .end(JSON.stringify(activity));
    }).finally(() => this.openRequests--);
  }

  /** Delays every answer of its store, from now on. */
  slowStore(latencyMs: number) {
    // It may have been killed meanwhile, and without a callback that would be an uncaught error.
    this.child.send({ latencyMs }, () => undefined);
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
