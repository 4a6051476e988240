import { EventEmitter, once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Activity } from 'botbuilder';

export interface Call {
  kind: 'post' | 'update' | 'delete' | 'other';
  conversation: string;
  /** The id given to a post, or the one that an update or a delete names. */
  id: string;
  activity: Activity;
  /** As it was on the wire, still escaped. */
  url: string;
  headers: IncomingHttpHeaders;
}

/**
 * An answer other than success. `hang` never answers and `reset` drops the connection. With `arrives`
 * the message counts as delivered all the same, as it may after a 5xx or a time-out.
 */
export interface Fault {
  status: number | 'hang' | 'reset';
  headers?: Record<string, string>;
  body?: unknown;
  arrives?: boolean;
}

const ACTIVITIES = /\/v3\/conversations\/([^/]+)\/activities(?:\/([^/?]+))?(?:\?.*)?$/;
const KINDS: Partial<Record<string, Call['kind']>> = { POST: 'post', PUT: 'update', DELETE: 'delete' };

/** A Bot Connector on loopback, which records what a bot sends to it. */
export class Connector {
  /** Every request in order of arrival, the failed ones too. */
  readonly attempts: Call[] = [];
  /** The bodies of the requests that opened a chat, which gets its member's id for its own. */
  readonly opened: { members: { id: string }[] }[] = [];
  /** Asked about each request that no `failNext` covers. */
  fault: (call: Call) => Fault | undefined = () => undefined;
  /** The `serviceUrl` to put in activities. */
  url = '';

  readonly #queuedFaults: Fault[] = [];
  readonly #conversations = new Map<string, { calls: Call[]; unread: Activity[] }>();
  readonly #events = new EventEmitter().setMaxListeners(0);
  readonly #server = createServer({ keepAliveTimeout: 60_000 }, (request, response) => {
    text(request).then(
      (body) => this.#answer(this.#describe(request.method!, request.url!, request.headers, body), response),
      () => response.destroy(), // The sender died in the middle of its request.
    );
  });

  static async start() {
    const connector = new Connector();
    await once(connector.#server.listen(0, '127.0.0.1'), 'listening');
    connector.url = `http://127.0.0.1:${(connector.#server.address() as AddressInfo).port}`;
    return connector;
  }

  failNext(...faults: Fault[]) {
    this.#queuedFaults.push(...faults);
  }

  /** The posts, updates and deletes that arrived, typing and traces included. */
  calls(conversation: string) {
    return this.#conversation(conversation).calls;
  }

  /** The messages that were posted. */
  messages(conversation: string) {
    return this.calls(conversation)
      .filter(isPostedMessage)
      .map((call) => call.activity);
  }

  texts(conversation: string) {
    return this.messages(conversation).map((message) => message.text);
  }

  updates(conversation: string) {
    return this.calls(conversation).filter((call) => call.kind === 'update');
  }

  /** Waits for the next `count` posted messages that no earlier call has returned. */
  async next(conversation: string, count = 1) {
    const { unread } = this.#conversation(conversation);
    await this.until(
      () => unread.length >= count,
      () => `${count} more replies in ${conversation}, which has ${JSON.stringify(this.texts(conversation))}`,
    );
    return unread.splice(0, count);
  }

  async nextTexts(conversation: string, count = 1) {
    return (await this.next(conversation, count)).map((message) => message.text);
  }

  /** Waits until the condition holds, looking again after each request. */
  async until(condition: () => boolean, awaited = () => condition.toString()) {
    const signal = AbortSignal.timeout(45_000);
    while (!condition()) {
      await once(this.#events, 'request', { signal }).catch((cause: unknown) => {
        throw new Error(`The connector gave up waiting for ${awaited()}`, { cause });
      });
    }
  }

  async close() {
    const closed = once(this.#server.close(), 'close');
    this.#server.closeAllConnections();
    await closed;
  }

  #conversation(id: string) {
    if (!this.#conversations.has(id)) this.#conversations.set(id, { calls: [], unread: [] });
    return this.#conversations.get(id)!;
  }

  #describe(method: string, url: string, headers: IncomingHttpHeaders, body: string): Call {
    const [matched, conversation = '', target = ''] = ACTIVITIES.exec(url) ?? [];
    const kind = (matched === undefined ? undefined : KINDS[method]) ?? 'other';
    return {
      kind,
      conversation: decodeURIComponent(conversation),
      id: kind === 'post' ? `sent-${this.attempts.length + 1}` : decodeURIComponent(target),
      activity: body === '' ? {} : JSON.parse(body),
      url,
      headers,
    };
  }

  #answer(call: Call, response: ServerResponse) {
    this.attempts.push(call);
    const fault = this.#queuedFaults.shift() ?? this.fault(call);
    if (call.kind !== 'other' && (!fault || fault.arrives)) {
      const { calls, unread } = this.#conversation(call.conversation);
      calls.push(call);
      if (isPostedMessage(call)) unread.push(call.activity);
    }
    const chat = call.activity as never as (typeof this.opened)[number];
    const opens = !fault && call.url.endsWith('/v3/conversations') && this.opened.push(chat);
    const { status, headers, body }: Fault = fault ??
      (opens ? { status: 201, body: { id: chat.members[0]!.id } } : undefined) ?? {
        status: call.kind === 'other' ? 404 : 200,
        body: { id: call.id },
      };
    if (status === 'reset') response.destroy();
    else if (status !== 'hang') {
      // Not chained: once restify is loaded, every server's `writeHead` may return nothing.
      response.writeHead(status, { 'content-type': 'application/json', ...headers });
      response.end(JSON.stringify(body));
    }
    this.#events.emit('request');
  }
}

const isPostedMessage = (call: Call) => call.kind === 'post' && call.activity.type === 'message';
