import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

type Direction = 'requests' | 'replies';

/** Stands between a store and its server, on loopback, and misbehaves on demand. `url` goes through it. */
export async function startProxy(storeUrl: string) {
  const target = new URL(storeUrl);
  const port = Number(target.port || (target.protocol.startsWith('redis') ? 6379 : 5432));
  const sockets = new Set<Socket>();
  let stalled: Direction[] = [];
  let held: (() => void)[] = [];
  let heldBytes = 0;
  let refusing = false;

  function forward(from: Socket, to: Socket, direction: Direction) {
    const pass = (action: () => void, bytes = 0) => {
      if (!stalled.includes(direction)) return action();
      held.push(action);
      heldBytes += bytes;
    };
    sockets.add(from.setNoDelay());
    from.on('data', (chunk) => pass(() => to.write(chunk), chunk.length));
    from.on('end', () => pass(() => to.end()));
    // A reset is what this proxy is for. 'close' follows, and passes it on.
    from.on('error', () => undefined);
    from.on('close', () => {
      sockets.delete(from);
      pass(() => to.destroySoon());
    });
  }

  const server = createServer({ allowHalfOpen: true }, (client) => {
    if (refusing) {
      client.destroy();
      return;
    }
    const upstream = connect({ host: target.hostname, port, allowHalfOpen: true });
    forward(client, upstream, 'requests');
    forward(upstream, client, 'replies');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = new URL(storeUrl);
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;

  /** Drops every connection, with whatever was held back. New ones are served. */
  function cut() {
    held = [];
    heldBytes = 0;
    for (const socket of sockets) socket.destroy();
  }

  return {
    url: url.href,
    cut,
    /** Drops every connection, and new ones too, until `restore`. */
    refuse() {
      refusing = true;
      cut();
    },
    /** Holds traffic back until `restore`, both ways unless one is named. Connections stay open. */
    stall(direction?: Direction) {
      stalled = direction ? [direction] : ['requests', 'replies'];
    },
    /** Works again, and first delivers what was held back, even if its sender has hung up since. */
    restore() {
      refusing = false;
      stalled = [];
      heldBytes = 0;
      for (const action of held.splice(0)) action();
    },
    heldBytes: () => heldBytes,
    openSockets: () => sockets.size,
    async close() {
      cut();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
