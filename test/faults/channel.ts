import type { Fault } from '../support/connector.js';
import { listen } from './loopback.js';

/** A Bot Connector for long runs. It hands on each message that arrives, where `Connector` keeps whole requests. */
export function startChannel(
  arrived: (message: {
    conversation: string;
    text: string | undefined;
    replyToId?: string;
    buttons?: { data: object }[];
  }) => void,
  fault: () => Fault | undefined,
) {
  return listen((body, response) => {
    const { type, text, attachments, conversation, members, replyToId } = JSON.parse(body);
    const { status, headers, arrives } = fault() ?? { status: 200, arrives: true };
    if (arrives && type === 'message')
      arrived({ conversation: conversation.id, text, replyToId, buttons: attachments?.[0].content.actions });
    if (status === 'reset') response.destroy();
    else if (status !== 'hang') {
      response.writeHead(status, { 'content-type': 'application/json', ...headers });
      // A chat that is opened is named after its person.
      response.end(JSON.stringify({ id: members?.[0].id ?? 'sent' }));
    }
  });
}
