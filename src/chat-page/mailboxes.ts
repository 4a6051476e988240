import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';

/** What happened to an activity. A refused one was the user's, and the bot did not take it. */
export interface Change {
  kind: 'added' | 'updated' | 'deleted' | 'refused';
  activity: { id: string };
  /** Whose it is, if not the page's own user's. */
  other?: { user: string; conversation: string };
}

/** The mailbox that every page reads beside its user's. */
export const EVERYONE = '*';

interface Mailbox {
  events: { number: number; frame: string; updates?: string }[];
  size: number;
}

/** In characters. The page keeps the history, so a mailbox only has to bridge the time that it is away. */
const LIMITS = { mailbox: 2_000_000, total: 16_000_000, users: 100, streams: 32 };

/** Streams each user's changes to their open pages, and keeps the latest for pages that come later. */
export class Mailboxes {
  readonly #mailboxes: LRUCache<string, Mailbox>;
  readonly #streams = new Map<ServerResponse, string>();
  // Tells a position in this process's numbering from one that a page kept from before a restart.
  readonly #run = randomUUID();
  #count = 0;
  #status = '';

  constructor(private readonly limits = LIMITS) {
    this.#mailboxes = new LRUCache({
      max: limits.users,
      maxSize: limits.total,
      sizeCalculation: ({ size }) => size,
    });
  }

  publish(user: string, change: Change): void {
    const number = ++this.#count;
    const frame = `id: ${this.#run}/${number}\ndata: ${JSON.stringify(change)}\n\n`;
    const mailbox = this.#mailboxes.get(user) ?? { events: [], size: 0 };
    const { events } = mailbox;
    const updates = change.kind === 'updated' ? change.activity.id : undefined;
    let size = mailbox.size + frame.length;
    // Or one streamed reply would push out all else.
    if (updates !== undefined && events.at(-1)?.updates === updates) size -= events.pop()?.frame.length ?? 0;
    events.push({ number, frame, updates });
    while (size > this.limits.mailbox && events.length > 1) size -= events.shift()?.frame.length ?? 0;
    // The cache measures a value again only if it is a new object.
    this.#mailboxes.set(user, { events, size });

    for (const [stream, reader] of this.#streams) {
      if (reader !== user && user !== EVERYONE) continue;
      // A page that has stopped reading catches up when it reconnects.
      if (stream.writableLength > 2 * this.limits.mailbox) this.#drop(stream);
      else stream.write(frame);
    }
  }

  /** Only the latest status matters, so it has no place in a mailbox, and every stream starts with it. */
  announce(status: object): void {
    this.#status = `event: dev\ndata: ${JSON.stringify(status)}\n\n`;
    for (const stream of this.#streams.keys()) stream.write(this.#status);
  }

  /** Answers with server-sent events, starting after the one whose id is `after`. */
  stream(user: string, after: string, response: ServerResponse): void {
    const [oldest] = this.#streams.keys();
    if (oldest && this.#streams.size >= this.limits.streams) this.#drop(oldest);
    this.#streams.set(response, user);
    response.once('close', () => this.#streams.delete(response));

    const [run, position] = after.split('/');
    const seen = run === this.#run ? Number(position) || 0 : 0;
    const missed = [user, EVERYONE]
      .flatMap((name) => this.#mailboxes.get(name)?.events ?? [])
      .filter(({ number }) => number > seen)
      .sort((a, b) => a.number - b.number);
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.write(`retry: 500\n\n${this.#status}${missed.map(({ frame }) => frame).join('')}`);
  }

  /** Ends the streams, which would otherwise keep the server from closing. */
  close(): void {
    for (const stream of this.#streams.keys()) stream.end();
    this.#streams.clear();
  }

  #drop(stream: ServerResponse): void {
    this.#streams.delete(stream);
    stream.destroy();
  }
}
