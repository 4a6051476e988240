import type { Bot } from '../bot.js';
import { createChatPage, pagePath, pageSettings, serviceUrlAt } from '../chat-page/chat-page.js';
import { hasChatPage } from '../chat-page/enabled.js';
import { WrongBotError } from '../turns/intake/bot-name.js';
import { readEnvironment } from '../host/env-file.js';
import { checkOrigin } from '../host/guards.js';
import { createEndpoint } from '../host/handler.js';
import { HttpError } from '../host/http-error.js';
import { reasonOf } from '../reason.js';
import { createRestify, drain, listen, MESSAGES } from './listener.js';
import { mounter } from './mount.js';
import type { ServeOptions } from '../host/options.js';
import { readJson } from '../host/read-activity.js';
import { respond } from '../host/respond.js';
import { resolveAddress, resolveSettings } from '../host/settings.js';
import { closeOnSignal } from './signals.js';
import { supervisor } from './supervisor.js';

export interface Server {
  /** The messaging endpoint: the URL to give the Emulator. */
  readonly url: string;
  /** The chat page, if it is on. */
  readonly chatUrl: string | undefined;
  /** Stops the bot, and resolves when its running turns are done and the port is free. */
  close(): Promise<void>;
}

/** Serves the bot at `POST /api/messages`, with `GET /healthz`, `GET /readyz` and, in development, a chat page. */
export function serve(bot: Bot, options: ServeOptions = {}): Promise<Server> {
  return serveThen(bot, options, () => Promise.resolve());
}

/** `serve`, with something to do once it has closed and before a signal ends the process. */
export async function serveThen(
  bot: Bot,
  options: ServeOptions,
  cleanUp: () => Promise<void>,
): Promise<Server> {
  const env = readEnvironment();
  const settings = resolveSettings(options, env);
  const address = resolveAddress(options, env, settings);
  await bot.runtime.checkName().catch((error: unknown) => {
    if (error instanceof WrongBotError) throw error;
    // No activity is taken until the store has answered.
    bot.logger.warn({ reason: reasonOf(error) }, 'cannot reach the store');
  });
  const page = hasChatPage(options, env, settings)
    ? { path: pagePath(Object.keys(options.routes ?? {})), settings: pageSettings(settings) }
    : undefined;
  const ownPage = page && !supervisor ? createChatPage(() => origin + MESSAGES, page) : undefined;
  const localTokenUrl = page && (() => serviceUrlAt(origin));
  const { handler, startBot } = createEndpoint(bot, { ...settings, localTokenUrl });
  const app = createRestify(bot.logger);

  const mount = mounter(app, bot.logger);
  mount(`POST ${MESSAGES}`, handler);
  for (const verb of ['GET', 'HEAD']) {
    mount(`${verb} /healthz`, (_, response) => respond(response, 200, { status: 'ok' }));
    mount(`${verb} /readyz`, async (_, response) => {
      await bot.ready().catch((cause: unknown) => {
        throw new HttpError(503, 'The bot is not ready.', { cause });
      });
      respond(response, 200, { status: 'ok' });
    });
  }
  for (const [name, route] of Object.entries(options.routes ?? {})) {
    mount(name, (request, response) => {
      checkOrigin(request, settings);
      return route(request, response, { bot, json: () => readJson(request, settings) });
    });
  }
  for (const [name, route] of ownPage?.routes ?? []) mount(name, route);

  const origin: string = supervisor
    ? await supervisor.expose(await listen(app, { host: '127.0.0.1', port: 0 }), { address, page })
    : await listen(app, address);
  app.on('error', (error) => bot.logger.error({ reason: reasonOf(error) }, 'cannot accept a connection'));

  let closing: Promise<void> | undefined;
  const close = (): Promise<void> =>
    (closing ??= drain(app.server, () => bot.stop().finally(ownPage?.close))
      .finally(cleanUp)
      .finally(withdraw));
  const withdraw = options.handleSignals === false ? undefined : closeOnSignal(close, bot.logger);
  try {
    startBot();
  } catch (error) {
    await close();
    throw error;
  }
  return { url: origin + MESSAGES, chatUrl: page && origin + page.path, close };
}
