import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { isLoopback } from '../../http/loopback.js';
import type { App } from './prediction.js';
import { readBody, readTarget, RequestError } from './request.js';
import { predictV2 } from './v2.js';
import { predictV3 } from './v3.js';

interface ModelServerOptions {
  host: string;
  port: number;
  /** Without one, any key is accepted. */
  key?: string;
  /** Hears of failures that are not the caller's fault. */
  onError: (error: unknown) => void;
}

interface ModelServer {
  url: string;
  /** Lets the requests under way finish. */
  close(): Promise<void>;
}

const v2Route = /^\/luis\/v2\.0\/apps\/[^/]+$/i;
// The cloud's route, the containers' and the preview's.
const v3Route =
  /^\/luis\/(prediction\/v3\.0|v3\.0(-preview)?)\/apps\/[^/]+\/(slots|versions)\/[^/]+\/predict$/i;

const requestTimeoutMs = 30_000;
const closeGraceMs = 5000;

export function checkExposure({ host, key }: Pick<ModelServerOptions, 'host' | 'key'>): void {
  if (!isLoopback(host) && !key)
    throw new Error(`listening on "${host}" needs a key: set TURNWISE_MODEL_KEY`);
}

/** Answers LUIS's prediction routes, for any app id, slot and version. */
export async function serveModel(app: App, options: ModelServerOptions): Promise<ModelServer> {
  checkExposure(options);
  const server = createServer({ requestTimeout: requestTimeoutMs }, (request, response) => {
    respond(app, options, request, response).catch(options.onError);
  });
  await once(server.listen(options.port, options.host), 'listening');
  server.on('error', options.onError);
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://${isIPv6(options.host) ? `[${options.host}]` : options.host}:${port}`,
    async close() {
      const impatience = setTimeout(() => server.closeAllConnections(), closeGraceMs);
      await once(server.close(), 'close');
      clearTimeout(impatience);
    },
  };
}

async function respond(
  app: App,
  options: ModelServerOptions,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { path, query } = readTarget(request);
  const isV2 = v2Route.test(path);
  const gone = new AbortController();
  response.on('close', () => gone.abort());
  const send = (status: number, reply: object): void => {
    const body = JSON.stringify(reply);
    response.writeHead(status, {
      'Content-Type': 'application/json; charset=utf-8',
      'Content-Length': Buffer.byteLength(body),
      'X-Content-Type-Options': 'nosniff',
      ...(status === 405 ? { Allow: 'GET, POST' } : {}),
    });
    response.end(body);
  };
  try {
    const offered = [request.headers['ocp-apim-subscription-key'], query.get('subscription-key')];
    const { key } = options;
    if (key && !offered.some((one) => typeof one === 'string' && isSame(one, key))) {
      throw new RequestError(401, 'The subscription key is missing or wrong.');
    }
    if (!isV2 && !v3Route.test(path)) {
      throw new RequestError(
        404,
        'The routes are /luis/v2.0/apps/{id} and /luis/prediction/v3.0/apps/{id}/slots/{slot}/predict.',
      );
    }
    if (request.method !== 'GET' && request.method !== 'POST')
      throw new RequestError(405, 'Use GET or POST.');
    const body = request.method === 'POST' ? await readBody(request) : undefined;
    send(200, await (isV2 ? predictV2 : predictV3)(app, { query, body }, gone.signal));
  } catch (error) {
    if (gone.signal.aborted) return;
    const { status, message } =
      error instanceof RequestError ? error : { status: 500, message: 'The prediction failed.' };
    const code = status === 400 ? 'BadArgument' : String(status);
    send(status, isV2 ? { statusCode: status, message } : { error: { code, message } });
    if (status === 500) throw error;
  }
}

/** Digests have one length, so the time taken tells nothing of the key, not even how long it is. */
function isSame(offered: string, key: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(offered), digest(key));
}
