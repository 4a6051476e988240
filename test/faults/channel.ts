import type { Fault } from '../support/connector.js';
import { listen } from './loopback.js';

/** A Bot Connector for long runs. It hands on each text that arrives, where `Connector` keeps whole requests. */
export function startChannel(
  arrived: (conversation: string, text: string) => void,
  fault: () => Fault | undefined,
) {
  return listen((body, response) => {
    const { type, text, conversation } = JSON.parse(body);
    const { status, headers, arrives } = fault() ?? { status: 200, arrives: true };
    if (arrives && type === 'message') arrived(conversation.id, text);
    if (status === 'reset') response.destroy();
    else if (status !== 'hang') {
      response.writeHead(status, { 'content-type': 'application/json', ...headers });
      response.end('{"id":"sent"}');
    }
  });
}
