import { isDeepStrictEqual } from 'node:util';
import { pino } from 'pino';
import type { Server as Restify } from 'restify';
import { type ChatPage, createChatPage, pageSettings, ROOT } from '../../chat-page/chat-page.js';
import { hasChatPage } from '../../chat-page/enabled.js';
import { readEnvironment } from '../../host/env-file.js';
import { HttpError } from '../../host/http-error.js';
import { respondWithError } from '../../host/respond.js';
import { resolveAddress, resolveSettings } from '../../host/settings.js';
import { reasonOf } from '../../reason.js';
import { greeting } from '../../server/greeting.js';
import { createRestify, drain, listen, MESSAGES } from '../../server/listener.js';
import { mounter } from '../../server/mount.js';
import type { Outside } from '../../server/supervisor.js';
import { complain } from '../output.js';
import { forward } from './forward.js';
import type { Status } from './messages.js';
import type { ModelSource } from './teach/lu-model.js';
import { teachRoutes } from './teach/routes.js';

/** What the front needs of whoever runs the bot. */
interface Bots {
  caughtUp(): Promise<{ served?: { origin: string; outside: Outside } } | undefined>;
  models(): ModelSource[];
}

interface Opened {
  outside: Outside;
  origin: string;
  app: Restify;
  page?: ChatPage;
  isGreeted?: boolean;
}

/** The bot's port. It serves the chat page itself, and passes the rest on to the bot that `caughtUp` gives. */
export class Front {
  // A refusal is explained to its caller, and the bot logs its own.
  readonly #logger = pino({ level: 'error' });
  #opened?: Opened;
  #status?: Status;

  constructor(private readonly bots: Bots) {}

  get isOpen(): boolean {
    return this.#opened !== undefined;
  }

  /** Resolves to the origin. Only a change of the address or of the page's settings drops the connections. */
  async open(outside: Outside): Promise<string> {
    if (this.#opened && isDeepStrictEqual(this.#opened.outside, outside)) return this.#opened.origin;
    await this.close();
    const app = createRestify(this.#logger);
    const page =
      outside.page &&
      createChatPage(
        () => origin + MESSAGES,
        outside.page,
        teachRoutes(() => this.bots.models(), outside.page),
      );
    const mount = mounter(app, this.#logger);
    for (const [name, route] of page?.routes ?? []) mount(name, route);
    app.pre((request, response, next) => {
      const [path = ''] = (request.url ?? '').split('?');
      const isPage = request.method === 'GET' && path === outside.page?.path;
      if (page && (isPage || path.startsWith(`${ROOT}/`))) return next();
      response.once('close', () => next(false));
      this.#botFor(outside)
        .then((bot) => forward(request, response, bot))
        .catch((error: unknown) => respondWithError(request, response, error, this.#logger));
    });
    if (this.#status) page?.announce(this.#status);
    const origin: string = await listen(app, outside.address);
    app.on('error', complain);
    this.#opened = { outside, origin, app, page };
    return origin;
  }

  /** With no bot to say where the page belongs, the environment does. */
  async openForMistake(): Promise<void> {
    if (this.#opened) return;
    try {
      const env = readEnvironment();
      const settings = resolveSettings({}, env);
      if (!hasChatPage({}, env, settings)) return;
      const page = { path: '/', settings: pageSettings(settings) };
      const origin = await this.open({ address: resolveAddress({}, env, settings), page });
      process.stdout.write(`The page at ${origin}/ waits for the bot.\n`);
    } catch (error) {
      complain(`There is no chat page yet: ${reasonOf(error)}`);
    }
  }

  /** Prints the addresses, once for each time that they change. */
  greet(): void {
    if (!this.#opened || this.#opened.isGreeted) return;
    this.#opened.isGreeted = true;
    const { origin, outside } = this.#opened;
    process.stdout.write(
      greeting({ url: origin + MESSAGES, chatUrl: outside.page && origin + outside.page.path }),
    );
  }

  announce(status: Status): void {
    this.#status = status;
    this.#opened?.page?.announce(status);
  }

  async close(): Promise<void> {
    const opened = this.#opened;
    this.#opened = undefined;
    if (opened) await drain(opened.app.server, () => Promise.resolve(opened.page?.close()));
  }

  async #botFor(outside: Outside): Promise<string> {
    const served = (await this.bots.caughtUp())?.served;
    // A bot that asked for another address, say loopback only, must not be reached through this one.
    if (served && isDeepStrictEqual(served.outside.address, outside.address)) return served.origin;
    throw new HttpError(503, 'The bot is not running. The terminal of turnwise dev says why.');
  }
}
