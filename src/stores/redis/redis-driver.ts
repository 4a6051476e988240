import { once } from 'node:events';
import { isIP } from 'node:net';
import type { Redis } from 'ioredis';
import { LAYOUT } from '../layout.js';
import { TIMEOUT_MS } from '../limits.js';
import { type Connection, type Driver, loadPeer, type Reply, type Request } from '../server/driver.js';
import type { ServerUrl } from '../server/server-url.js';
import { SCRIPT } from './script.js';

const SHARDED =
  'it shards its keys, and Redis Cluster is not supported. Use a Redis without clustering: ' +
  'for Azure Managed Redis, create one with the clustering policy Non-clustered.';

export async function redisDriver(url: ServerUrl): Promise<Driver> {
  const address = url.forClient();
  if (!/^\/?\d*$/.test(address.pathname))
    throw new Error('a Redis database is a number, as in redis://host/0.');
  const { Redis } = (await loadPeer('ioredis', () => import('ioredis'))).default;
  const secure = address.protocol === 'rediss:' && !isIP(address.hostname.replace(/^\[|\]$/g, ''));
  // ioredis would reconnect and resend what had no answer. Instead, a client lasts for one connection.
  const create = (): Redis =>
    new Redis(address.href, {
      retryStrategy: null,
      enableOfflineQueue: false,
      enableReadyCheck: false,
      disconnectTimeout: 0,
      connectTimeout: 0,
      // Hosted services route by server name, which Node does not send unless told.
      ...(secure && { tls: { servername: address.hostname } }),
    });
  let current: Link | undefined;

  return {
    connect() {
      if (!current?.usable) current = new Link(create(), url);
      return current.borrow();
    },
    isAnswer: (error) => error instanceof Error && error.name === 'ReplyError',
    isRollback: () => false,
    close: () => Promise.resolve(current?.retire()),
  };
}

/** One connection, shared by all calls. */
class Link implements Connection {
  #retired = false;
  #borrowers = 0;
  readonly #script: Promise<string>;

  constructor(
    private readonly client: Redis,
    private readonly url: ServerUrl,
  ) {
    this.#script = this.#open();
  }

  /** ioredis reports a closed socket only some ticks after it has stopped taking writes. */
  get usable(): boolean {
    return !this.#retired && (this.client.status !== 'ready' || this.client.stream.writable);
  }

  async borrow(): Promise<Connection> {
    await this.#script;
    this.#borrowers++;
    return this;
  }

  async setUp(): Promise<Reply> {
    // A user who may not run INFO can still be served, only without these checks.
    const info = await this.client.info().catch(() => '');
    if (/^cluster_enabled:1/m.test(info) || (await this.#isSharded())) throw new Error(SHARDED);
    if (/^maxmemory_policy:allkeys/m.test(info) && !/^maxmemory:0/m.test(info)) {
      process.emitWarning(
        `${this.url.label} deletes conversations when it is full. Set maxmemory-policy to noeviction.`,
      );
    }
    const calls = [JSON.stringify({ method: 'ping', opening: true })];
    const reply = await this.send({ layout: LAYOUT, deadline: Number.MAX_SAFE_INTEGER, calls });
    const error = reply.outcomes?.[0]?.error;
    if (error !== undefined) throw new Error(error);
    return reply;
  }

  async send({ layout, deadline, calls }: Request): Promise<Reply> {
    const args = [0, this.url.namespace, layout, deadline, ...calls] as const;
    const reply = await this.client.evalsha(await this.#script, ...args).catch((error: unknown) => {
      // Someone emptied the script cache. The call did not run, so this is not a second time.
      if (error instanceof Error && error.message.startsWith('NOSCRIPT'))
        return this.client.eval(SCRIPT, ...args);
      throw error;
    });
    const parsed = JSON.parse(reply as string) as Reply;
    // After a failover, an error such as READONLY is cured only by connecting anew.
    if (parsed.outcomes?.some(({ error }) => error !== undefined)) this.retire();
    return parsed;
  }

  release(suspect: boolean): void {
    this.#borrowers--;
    if (suspect || !this.usable) this.retire();
  }

  /** New calls get a new connection, while those under way may still get their answers on this one. */
  retire(): void {
    this.#retired = true;
    if (this.#borrowers === 0 && this.client.status !== 'end') this.client.disconnect();
  }

  /** A proxy in front of shards does not say so in INFO, but it does refuse a script whose keys lie apart. */
  async #isSharded(): Promise<boolean> {
    const keys = ['layout', 'locks', 'wake-ups'].map((name) => `${this.url.namespace}:${name}`);
    // Any other failure is met again by the first call, which reports it.
    return this.client.eval('return 0', keys.length, ...keys).then(
      () => false,
      (error: unknown) =>
        error instanceof Error && /^(ERR )?(CROSSSLOT|CLUSTERDOWN|MOVED)/.test(error.message),
    );
  }

  async #open(): Promise<string> {
    const { client } = this;
    let timer: NodeJS.Timeout | undefined;
    const broken = new Promise<never>((_, reject) => {
      const fail = (error: Error): void => {
        this.#retired = true;
        reject(error);
      };
      client.on('error', fail).on('close', () => fail(new Error('the server closed the connection.')));
      const limit = Math.max(this.url.timeoutMs, TIMEOUT_MS);
      timer = setTimeout(() => fail(new Error(`no answer within ${limit} ms.`)), limit).unref();
    });
    try {
      await Promise.race([broken, once(client, 'ready')]);
      // While a call is out, its timer keeps the process alive.
      client.stream.unref();
      return (await Promise.race([broken, client.script('LOAD', SCRIPT)])) as string;
    } catch (error) {
      this.retire();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}
