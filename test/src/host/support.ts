import { once } from 'node:events';
import { createServer, request, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { BotAdapter, TurnContext } from 'botbuilder';
import { pino } from 'pino';
import { expect, onTestFinished, vi } from 'vitest';
import { Bot } from '../../../src/bot.js';
import { createEndpoint } from '../../../src/host/handler.js';
import type { HandlerOptions } from '../../../src/host/options.js';
import type { Transport } from '../../../src/host/outbound/transport.js';
import { resolveSettings } from '../../../src/host/settings.js';
import { MemoryStore } from '../../../src/stores/memory-store.js';
import { Connector } from '../../support/connector.js';
import { OpenId } from '../../support/openid.js';

type Turn = (context: TurnContext) => unknown;

const echo: Turn = (context) => context.sendActivity(`echo ${context.activity.text}`);

/** A bot whose methods only record their calls, so that a test decides what a turn does. */
class StubBot extends Bot {
  override run = vi.fn(async (context: TurnContext) => {
    await this.turn(context);
  });
  override start = vi.fn<(adapter: BotAdapter, appId?: string) => void>();
  override stop = vi.fn(() => Promise.resolve());
  override ready = vi.fn(() => Promise.resolve());

  constructor(
    private readonly turn: Turn,
    readonly logs: Record<string, unknown>[] = [],
  ) {
    const logger = pino({}, { write: (line) => logs.push(JSON.parse(line)) });
    super({ root: () => expect.unreachable(), store: new MemoryStore(), logger });
  }
}

export const stubBot = (turn = echo) => new StubBot(turn);

export function closedAfterTest<Resource extends { close(): Promise<void> }>(resource: Resource) {
  onTestFinished(() => resource.close());
  return resource;
}

export const startConnector = async () => closedAfterTest(await Connector.start());
export const startOpenId = async () => closedAfterTest(await OpenId.start());

export async function listen(target: Server | ((...args: Parameters<RequestListener>) => unknown)) {
  const server = typeof target === 'function' ? createServer(target) : target;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** A bot behind the endpoint, which sees nothing of the real environment, and a connector for its replies. */
export async function host(setup: HandlerOptions & { turn?: Turn; transport?: Transport } = {}) {
  const bot = stubBot(setup.turn);
  const connector = await startConnector();
  const { handler, startBot } = createEndpoint(bot, resolveSettings(setup, {}), setup.transport);
  startBot();
  const url = await listen(handler);
  const send = (fields: object = {}, headers = {}) => post(url, message(connector.url, fields), headers);
  return { bot, connector, url, send, handler, adapter: bot.start.mock.calls[0]![0] };
}

export const message = (serviceUrl: string, fields: object = {}) => ({
  type: 'message',
  id: 'in-1',
  text: 'hi',
  channelId: 'msteams',
  conversation: { id: 'chat' },
  from: { id: 'user' },
  recipient: { id: 'bot' },
  serviceUrl,
  ...fields,
});

/** Unlike `fetch`, it can send any `Host` and `Origin`. */
export async function post(url: string, body: object | string, headers = {}) {
  const outgoing = request(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
  });
  outgoing.end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
  const [response] = await once(outgoing, 'response');
  const answer = await text(response);
  return { status: response.statusCode, headers: response.headers, body: answer && JSON.parse(answer) };
}

/** Lets a test move `Date.now()` while timers and sockets stay real. */
export function movableClock() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => {
    vi.useRealTimers();
  });
  return (ms: number) => vi.setSystemTime(Date.now() + ms);
}

export function gate() {
  let open = (): void => undefined;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { opened, open };
}

export const PATIENT = { timeout: 45_000 };
