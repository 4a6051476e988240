import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { env } from './run.js';

const TIMEOUT_MS = 180_000;

/** Runs `npm start` until `use` is done with the bot's URL. */
async function whileStarted(project: string, use: (url: string) => Promise<void>): Promise<void> {
  console.log('$ npm start');
  // In a group of its own, so that the signal reaches the bot behind npm and its shell.
  const child = spawn('npm', ['start'], {
    cwd: project,
    env: { ...env, PORT: '0' },
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  let output = '';
  try {
    await use(
      await new Promise<string>((resolve, reject) => {
        const fail = (): void => reject(new Error(`The bot did not start:\n${output}`));
        setTimeout(fail, TIMEOUT_MS).unref();
        child.on('close', fail).stdout.on('data', (chunk: Buffer) => {
          const url = /http:\S+\/api\/messages/.exec((output += chunk.toString()))?.[0];
          if (url) resolve(url);
        });
      }),
    );
  } finally {
    if (child.pid && child.exitCode === null) process.kill(-child.pid, 'SIGTERM');
    await closed;
  }
}

async function request(url: URL | string, init?: RequestInit): Promise<string> {
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) });
  assert.equal(response.status, 200, `${url.toString()} gave ${response.status}.`);
  return response.text();
}

async function checkPage(url: string): Promise<void> {
  const page = new URL('/', url);
  const html = await request(page);
  const parts = Array.from(
    html.matchAll(/<(?:script|link)\b[^>]* (?:src|href)="(?!data:)([^"]+)"/g),
    ([, path = '']) => path,
  );
  assert.ok(
    parts.some((path) => path.endsWith('.js')),
    'The page loads no script.',
  );
  for (const path of parts) assert.notEqual(await request(new URL(path, page)), '');
}

/** Books a table with the project's bot, restarting it half-way, and loads its browser page. */
export async function checkChat(project: string): Promise<void> {
  const connector = createServer((incoming, response) => {
    json(incoming).then(
      (activity) => {
        const { type, text } = activity as { type: string; text: string };
        if (type === 'message') connector.emit('reply', text);
        response.setHeader('content-type', 'application/json').end('{"id":"sent"}');
      },
      () => response.destroy(),
    );
  });
  await once(connector.listen(0, '127.0.0.1'), 'listening');
  const say = async (url: string, text: string, expected: RegExp): Promise<void> => {
    const body = JSON.stringify({
      type: 'message',
      id: randomUUID(),
      text,
      channelId: 'emulator',
      conversation: { id: 'chat' },
      from: { id: 'user' },
      recipient: { id: 'bot' },
      serviceUrl: `http://127.0.0.1:${(connector.address() as AddressInfo).port}`,
    });
    const [reply] = await Promise.all([
      once(connector, 'reply', { signal: AbortSignal.timeout(TIMEOUT_MS) }),
      request(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body }),
    ]);
    assert.match(String(reply[0]), expected);
  };

  try {
    await whileStarted(project, async (url) => {
      await say(url, 'please reserve a table in the garden', /which day/);
      await say(url, 'tomorrow', /how many/);
      await checkPage(url);
    });
    assert.ok(existsSync(join(project, 'turnwise.db')));
    await whileStarted(project, (url) => say(url, 'four', /Booked: a table for 4 outside/));
  } finally {
    connector.close().closeAllConnections();
  }
}
