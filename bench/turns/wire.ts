import type { Socket } from 'node:net';

/**
 * Reads HTTP/1.1 messages in ASCII off a socket. With `node:http`, playing the channel would cost
 * about as much as the fastest bot, and hold it back.
 */
export function onMessages(socket: Socket, handle: (head: string, body: string) => void): void {
  let unread = '';
  socket.setNoDelay().on('data', (chunk) => {
    unread += chunk.toString('latin1');
    const start = unread.indexOf('\r\n\r\n') + 4;
    if (start < 4) return;
    const head = unread.slice(0, start);
    const body = bodyOf(head, unread.slice(start));
    if (body === undefined) return;
    // Neither side pipelines, so nothing follows a message until it is answered.
    unread = '';
    handle(head, body);
  });
}

/** The body, once all of it is there. */
function bodyOf(head: string, rest: string): string | undefined {
  const length = /content-length: (\d+)/i.exec(head)?.[1];
  if (length !== undefined) return rest.length < Number(length) ? undefined : rest;
  if (!/(^|\r\n)0\r\n\r\n$/.test(rest)) return undefined;
  // Sizes and chunks take turns, as these bodies hold no line breaks.
  return rest
    .split('\r\n')
    .filter((_, index) => index % 2 === 1)
    .join('');
}

export const message = (start: string, json: string): string =>
  `${start}\r\ncontent-type: application/json\r\ncontent-length: ${json.length}\r\n\r\n${json}`;
