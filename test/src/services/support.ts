import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { vi } from 'vitest';
import { Bot, openStore, serve, type BotOptions, type ServeOptions } from '../../../src/index.js';
import type { Call, Fault } from '../../support/connector.js';
import { APP_ID, PASSWORD } from '../../support/openid.js';
import { closedAfterTest, message, post, startConnector, startOpenId } from '../host/support.js';

export const BOT_TOKEN = 'Bearer app-token-1';

/** A Teams bot with credentials. `answer` plays the token service and the connector's other routes. */
export async function teamsBot(
  { middleware, ...options }: Omit<BotOptions, 'store'> & Pick<ServeOptions, 'middleware'>,
  answer: (url: URL, call: Call) => Fault | undefined = () => undefined,
) {
  const [openId, connector, store] = await Promise.all([
    startOpenId(),
    startConnector(),
    openStore('memory:'),
  ]);
  connector.fault = (call) =>
    call.kind === 'other' ? answer(new URL(call.url, connector.url), call) : undefined;
  const writes = [vi.spyOn(store, 'accept'), vi.spyOn(store, 'commit')];
  const logs: string[] = [];
  const logger = pino({ level: 'trace' }, { write: (line) => logs.push(line) });
  const bot = new Bot({ ...options, store, logger });
  bot.runtime.paced = false;
  const server = closedAfterTest(
    await serve(bot, {
      port: 0,
      handleSignals: false,
      middleware,
      credentials: { appId: APP_ID, password: PASSWORD },
      cloud: { ...openId.cloud, userTokenUrl: connector.url },
    }),
  );
  const authorization = await openId.channelToken(connector.url);

  /** Gives the response, and the messages that the turn posted. */
  async function send(input: string | object) {
    const activity = message(connector.url, {
      id: randomUUID(),
      ...(typeof input === 'string' ? { text: input } : { text: undefined, ...input }),
    });
    const posted = () => connector.messages(activity.conversation.id);
    const { length } = posted();
    const { status, body } = await post(server.url, activity, { authorization });
    await bot.dispatcher!.settled();
    const replies = posted().slice(length);
    return { status, body, replies, texts: replies.map(({ text }) => text).filter(Boolean) };
  }

  return {
    bot,
    connector,
    logs,
    send,
    invoke: (name: string, value: unknown, fields = {}) => send({ type: 'invoke', name, value, ...fields }),
    /** All that was ever stored or logged. */
    written: () => JSON.stringify([writes.map(({ mock }) => mock.calls), logs]),
  };
}
