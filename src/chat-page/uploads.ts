import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import { HttpError } from '../host/http-error.js';
import { respond } from '../host/respond.js';

const MAX_FILE_BYTES = 50 * 1024 * 1024;

/** The latest files that the user and the bot have sent each other, in memory. It takes uploads as OneDrive does. */
export class Uploads {
  readonly #files = new LRUCache<string, Buffer>({
    max: 100,
    maxSize: 2 * MAX_FILE_BYTES,
    sizeCalculation: ({ length }) => length + 1,
  });

  async put(id: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const start = Number(/^bytes (\d+)-/.exec(request.headers['content-range'] ?? '')?.[1] ?? 0);
    const before = (this.#files.get(id) ?? Buffer.alloc(0)).subarray(0, start);
    if (before.length < start) throw new HttpError(416, 'An earlier part of the file is missing.');
    const length = Number(request.headers['content-length']);
    if (!(start + length <= MAX_FILE_BYTES))
      throw new HttpError(413, 'The chat page takes files of a stated length, up to 50 MiB.');
    const parts = [before];
    for await (const part of request) parts.push(part as Buffer);
    this.#files.set(id, Buffer.concat(parts));
    respond(response, 201, {});
  }

  get(id: string, response: ServerResponse): void {
    const file = this.#files.get(id);
    if (!file) throw new HttpError(404, 'The chat page no longer has that file.');
    // Whatever it holds, a browser must not run it.
    response.writeHead(200, {
      'content-type': 'application/octet-stream',
      'content-disposition': 'attachment',
    });
    response.end(file);
  }
}
