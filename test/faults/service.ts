import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

export interface StepCall {
  conversation: string;
  name: string;
  key: string;
  pid: number;
  response: ServerResponse;
}

/** The outside service that the bot's steps call. A call stays open until someone ends its response. */
export async function startService(onCall?: (call: StepCall) => void) {
  const calls: StepCall[] = [];
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    json(request).then(
      (body) => {
        const call = { ...(body as StepCall), response };
        calls.push(call);
        onCall?.(call);
      },
      () => response.destroy(), // The caller died in the middle of its request.
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    calls,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
