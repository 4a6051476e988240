import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { message, onMessages } from './wire.js';

export interface Exchange {
  conversation: string;
  text: string;
  /** The one reply that the bot must have sent by the time it answers. */
  reply: string;
}

const SILENCE_MS = 60_000;

/** The exchange at this position in a conversation that goes through the dialog again and again. */
export function exchangeAt(conversation: string, position: number): Exchange {
  const round = Math.floor(position / 4);
  const name = `Ada ${conversation} ${round}`;
  const age = 18 + (round % 70);
  const texts = ['hello', name, String(age), 'yes'];
  const replies = [
    'What is your name?',
    `How old are you, ${name}?`,
    `Is ${age} right?`,
    `Saved ${name}, ${age}.`,
  ];
  return { conversation, text: texts[position % 4] ?? '', reply: replies[position % 4] ?? '' };
}

/** Plays the channel on loopback: sends activities, takes the replies as its connector, and checks each. */
export class Channel {
  /** Takes what the bot says outside a turn, which is otherwise an error. */
  onUnprompted?: (text: string) => void;
  readonly #replies = new Map<string, string[]>();
  readonly #connector = createServer((socket) => {
    // A bot resets its idle connections as it exits. A reply that is lost fails its turn's check.
    socket.unref().on('error', () => socket.destroy());
    onMessages(socket, (_, body) => {
      const { conversation, text, members } = JSON.parse(body) as {
        conversation: { id: string };
        text?: string;
        members?: { id: string }[];
      };
      // A slow turn also sends a typing activity, which has no text.
      if (text !== undefined) {
        const replies = this.#replies.get(conversation.id);
        if (replies) replies.push(text);
        else if (this.onUnprompted) this.onUnprompted(text);
        else throw new Error(`"${text}" came outside a turn of ${conversation.id}.`);
      }
      // A chat that the bot opens is named after its member.
      socket.write(message('HTTP/1.1 200 OK', `{"id":"${members?.[0]?.id ?? ++this.#serial}"}`));
    });
  });
  #serviceUrl = '';
  #serial = 0;

  static async start(): Promise<Channel> {
    const channel = new Channel();
    await once(channel.#connector.listen(0, '127.0.0.1').unref(), 'listening');
    channel.#serviceUrl = `http://127.0.0.1:${(channel.#connector.address() as AddressInfo).port}`;
    return channel;
  }

  /** Keeps `lanes` turns in flight until `next` has no more. Gives each turn's milliseconds. */
  async drive(bot: URL, lanes: number, next: (lane: number) => Exchange | undefined): Promise<number[]> {
    const times: number[] = [];
    await Promise.all(Array.from({ length: lanes }, (_, lane) => this.#lane(bot, () => next(lane), times)));
    return times;
  }

  async #lane(bot: URL, next: () => Exchange | undefined, times: number[]): Promise<void> {
    const socket = connect(Number(bot.port), bot.hostname);
    await once(socket, 'connect');
    let answered: (status: string) => void;
    onMessages(socket, (head) => answered(head.slice(9, 12)));
    socket.on('error', (error) => answered(error.message)).on('end', () => answered('by hanging up'));
    socket.setTimeout(SILENCE_MS, () => answered('nothing'));
    try {
      for (let exchange = next(); exchange; exchange = next()) {
        const replies: string[] = [];
        this.#replies.set(exchange.conversation, replies);
        const request = message(
          `POST ${bot.pathname} HTTP/1.1\r\nhost: ${bot.host}`,
          this.#activity(exchange),
        );
        const started = performance.now();
        const status = await new Promise<string>((resolve) => {
          answered = resolve;
          socket.write(request);
        });
        times.push(performance.now() - started);
        this.#replies.delete(exchange.conversation);
        if (status !== '200' || replies.length !== 1 || replies[0] !== exchange.reply) {
          throw new Error(
            `For ${JSON.stringify(exchange)} the bot answered ${status} and sent ${JSON.stringify(replies)}.`,
          );
        }
      }
    } finally {
      socket.destroy();
    }
  }

  #activity({ conversation, text }: Exchange): string {
    return JSON.stringify({
      type: 'message',
      id: `activity-${++this.#serial}`,
      timestamp: new Date(),
      channelId: 'directline',
      serviceUrl: this.#serviceUrl,
      conversation: { id: conversation },
      from: { id: `user-${conversation}`, name: 'User' },
      recipient: { id: 'bot', name: 'Bot' },
      locale: 'en-US',
      text,
    });
  }
}
