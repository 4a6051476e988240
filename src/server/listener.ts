import { once } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Logger } from 'pino';
import type { Server as Restify, ServerOptions } from 'restify';
import { restify } from '../libraries.js';
import { reasonOf } from '../reason.js';
import type { ListenAddress } from '../host/settings.js';

export const MESSAGES = '/api/messages';

const HEADERS_TIMEOUT_MS = 10_000;
// Longer than load balancers keep an idle connection, or they would reuse one just as it closes.
const KEEP_ALIVE_MS = 245_000;
const CLOSE_GRACE_MS = 3000;

export function createRestify(logger: Logger): Restify {
  const app = restify().createServer({
    name: '',
    log: logger as unknown as ServerOptions['log'],
    ignoreTrailingSlash: true,
    // A longer part of a path matches no route, and a conversation's id may well pass the default of 100.
    maxParamLength: 512,
  });
  Object.assign(app.server, {
    headersTimeout: HEADERS_TIMEOUT_MS,
    keepAliveTimeout: KEEP_ALIVE_MS,
    connectionsCheckingInterval: 1000,
  });
  // restify claims upgrade requests without answering them, which would leave their sockets open.
  app.server.removeAllListeners('upgrade');
  return app;
}

/** Resolves to the origin at which this machine reaches the server, or the web server in front of its pipe. */
export async function listen(app: Restify, at: ListenAddress): Promise<string> {
  try {
    app.server.listen(at);
    await once(app, 'listening');
  } catch (cause) {
    const place = 'path' in at ? at.path : at.port;
    const busy = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const message = busy
      ? `Port ${place} is in use. Stop the program that has it, or set PORT to another.`
      : `Cannot listen on port ${place}: ${reasonOf(cause)}`;
    throw new Error(message, { cause });
  }
  if ('path' in at) {
    const site = process.env.WEBSITE_HOSTNAME;
    return site ? `https://${site}` : 'http://localhost';
  }
  const bound = app.server.address() as AddressInfo;
  const address = bound.address === '::' || bound.address === '0.0.0.0' ? '127.0.0.1' : bound.address;
  return `http://${address.includes(':') ? `[${address}]` : address}:${bound.port}`;
}

/** Takes no more connections, awaits `work`, and then gives the open ones a moment to get their answers. */
export async function drain(server: HttpServer, work: () => Promise<void>): Promise<void> {
  const closed = new Promise((resolve) => server.close(resolve));
  try {
    await work();
  } finally {
    server.closeIdleConnections();
    const sweep = setInterval(() => server.closeIdleConnections(), 20);
    const deadline = setTimeout(() => server.closeAllConnections(), CLOSE_GRACE_MS);
    await closed;
    clearInterval(sweep);
    clearTimeout(deadline);
  }
}
