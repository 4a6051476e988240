import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

/** With plain events, since a long run reads millions. A body that is cut off never calls back. */
export function readBody(message: IncomingMessage, then: (body: string) => void) {
  let body = '';
  message.setEncoding('utf8');
  message.on('data', (chunk: string) => (body += chunk)).on('end', () => then(body));
}

/** A server that keeps nothing, and never closes a connection that its client may be about to use again. */
export async function listen(answer: (body: string, response: ServerResponse) => void) {
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) =>
    readBody(request, (body) => answer(body, response)),
  );
  await once(server.listen({ port: 0, host: '127.0.0.1', backlog: 4096 }), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
