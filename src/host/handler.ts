import type { IncomingMessage } from 'node:http';
import type { Activity, InvokeResponse, TurnContext } from 'botbuilder';
import type { Bot } from '../bot.js';
import { createAdapter } from './adapter.js';
import { AppToken } from './auth/app-token.js';
import { Authentication } from './auth/authentication.js';
import { startDeveloping } from './development.js';
import { readEnvironment } from './env-file.js';
import { checkOrigin, checkTenant } from './guards.js';
import { HttpError } from './http-error.js';
import type { Handler, HandlerOptions } from './options.js';
import { Connector } from './outbound/connector.js';
import { SendError } from '../http/send-error.js';
import { createTransport } from './outbound/transport.js';
import { readActivity } from './read-activity.js';
import { respond, respondWithError } from './respond.js';
import { resolveSettings, type Settings } from './settings.js';

/**
 * The messaging endpoint, for a route of your own restify, Express or `node:http` server. It starts
 * the bot's timers: call `bot.stop()` when you shut down.
 */
export function createHandler(bot: Bot, options: HandlerOptions = {}): Handler {
  const { handler, startBot } = createEndpoint(bot, resolveSettings(options, readEnvironment()));
  startBot();
  return handler;
}

export function createEndpoint(
  bot: Bot,
  settings: Settings,
  transport = createTransport(),
): { handler: Handler; startBot: () => void } {
  const { credentials, cloud } = settings;
  const connector = new Connector(transport, credentials ? new AppToken(credentials, cloud) : undefined);
  const authentication = new Authentication(settings, connector, bot.logger);
  const adapter = createAdapter(authentication, connector).use(...settings.middleware);
  const run = (context: TurnContext): Promise<void> => bot.run(context);

  async function receive(request: IncomingMessage): Promise<InvokeResponse | undefined> {
    if (request.method !== 'POST') throw new HttpError(405, 'Activities are sent with POST.');
    checkOrigin(request, settings);
    const caller = await authentication.identify(request.headers.authorization);
    const activity = await readActivity(request, settings);
    const admitted = authentication.admit(caller, activity);
    checkTenant(activity, settings.allowedTenants);
    checkServiceUrl(activity, connector);
    return adapter.receive(admitted, activity, run);
  }

  return {
    // restify accepts a handler without `next` only if it is an async function.
    handler: async (request, response) => {
      try {
        const result = await receive(request);
        respond(response, result?.status ?? 200, result?.body);
      } catch (error) {
        respondWithError(request, response, error, bot.logger);
      }
    },
    startBot: () => {
      if (settings.development) startDeveloping(bot.runtime);
      bot.start(adapter, credentials?.appId ?? '');
    },
  };
}

/** A turn whose replies could never be sent must not take effect. */
function checkServiceUrl({ serviceUrl, deliveryMode }: Partial<Activity>, connector: Connector): void {
  if (deliveryMode === 'expectReplies' && !serviceUrl) return;
  try {
    connector.checkUrl(serviceUrl);
  } catch (error) {
    throw error instanceof SendError ? new HttpError(error.statusCode ?? 400, error.message) : error;
  }
}
