// Stands in for a language model, for the scripts and for a first look. It speaks the protocol, but knows only keywords.

import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

type Booking = Record<'id' | 'room' | 'day' | 'time', string>;
type Move = string | { name: string; input: object };

const HELP =
  'I am a mock of a language model, and know only a few words. Try "book the Library", "what are my bookings?" ' +
  'or "delete my booking". While I am writing, you can say "cancel".';

const inWords = ({ room, day, time }: Booking): string => `the ${room} on ${day} at ${time}`;

function nextMove(messages: { role: string; content: string }[]): Move {
  const asked = messages.findLast(({ role }) => role === 'user')?.content ?? '';
  const last = messages.at(-1);
  if (last?.role !== 'tool') {
    if (/\bbookings?\b/i.test(asked)) return { name: 'listBookings', input: {} };
    const room = ['Atrium', 'Library', 'Studio'].find((name) => new RegExp(name, 'i').test(asked));
    return /\bbook\b/i.test(asked) ? { name: 'bookRoom', input: { room } } : HELP;
  }
  const result = JSON.parse(last.content) as
    Booking[] | Partial<Record<'booked' | 'kept' | 'deleted', Booking>>;
  if (!Array.isArray(result)) {
    const [outcome, booking] = Object.entries(result)[0] ?? [];
    return booking?.room ? `I have ${String(outcome)} ${inWords(booking)}.` : 'That did not work.';
  }
  if (!result[0]) return 'You have no bookings.';
  if (/\bdelete\b/i.test(asked)) return { name: 'deleteBooking', input: { id: result[0].id } };
  return `You have ${result.map(inWords).join(', and ')}.`;
}

async function answer(request: IncomingMessage, response: ServerResponse, msPerWord: number): Promise<void> {
  const { messages } = (await json(request)) as { messages: Parameters<typeof nextMove>[0] };
  const move = nextMove(messages);
  const send = (choice: object): unknown =>
    response.write(`data: ${JSON.stringify({ choices: [choice] })}\n\n`);
  response.setHeader('content-type', 'text/event-stream');
  if (typeof move === 'string') {
    for (const content of move.split(/(?= )/)) {
      send({ delta: { content } });
      await delay(msPerWord);
    }
  } else {
    const call = { name: move.name, arguments: JSON.stringify(move.input) };
    send({ delta: { tool_calls: [{ index: 0, id: `call-${messages.length}`, function: call }] } });
  }
  send({ delta: {}, finish_reason: typeof move === 'string' ? 'stop' : 'tool_calls' });
  response.end('data: [DONE]\n\n');
}

export async function startMockModel({ port = 0, msPerWord = 0 } = {}): Promise<{
  url: string;
  close(): void;
}> {
  const server = createServer((request, response) => {
    answer(request, response, msPerWord).catch((error: unknown) => {
      response.statusCode = 400;
      response.end(JSON.stringify({ error: String(error) }));
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
    close: () => server.close(),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await startMockModel({ port: 3979, msPerWord: 120 });
  console.log(`A mock model is listening. In .env, set:\nOPENAI_BASE_URL=${url}\nOPENAI_MODEL=mock`);
}
