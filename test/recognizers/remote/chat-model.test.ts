import { expect, it, vi } from 'vitest';
import { z } from 'zod';
import { ChatModel } from '../../../recognizers/index.js';
import { hang, loopback, reply } from './loopback.js';

const event = (delta, finish?) =>
  `data: ${JSON.stringify({ choices: [{ delta, finish_reason: finish }] })}\n\n`;
const DONE = 'data: [DONE]\n\n';
const events = (...frames) => reply(frames.join(''), 200, { 'content-type': 'text/event-stream' });
const begins = (response) => response.write(event({ content: 'One' }));
const hello = [{ role: 'user', content: 'hello' }] as const;

async function read(stream) {
  const chunks: string[] = [];
  for (let next = await stream.next(); ; next = await stream.next()) {
    if (next.done) return { chunks, answer: next.value };
    chunks.push(next.value);
  }
}

async function modelOn(answers, options = {}) {
  const server = await loopback(...answers);
  return {
    ...server,
    model: new ChatModel({ endpoint: server.endpoint, model: 'm', key: 'secret', ...options }),
  };
}

it('yields text however the bytes are cut, and returns the whole', async () => {
  const frames = [
    ': ping\n\n',
    'data: {"choices":[]}\r\n\r\n',
    event({ content: 'Grüß ' }),
    event({ content: '😀' }),
  ];
  const { model } = await modelOn([
    async (response) => {
      for (const byte of Buffer.from([...frames, event({}, 'stop'), DONE].join('')))
        await new Promise((resolve) => response.write(Buffer.of(byte), () => setImmediate(resolve)));
      response.end();
    },
  ]);
  expect(await read(model.stream(hello))).toEqual({
    chunks: ['Grüß ', '😀'],
    answer: { role: 'assistant', content: 'Grüß 😀', toolCalls: [] },
  });
});

it('sends tools, calls and results in the form of the protocol', async () => {
  const { model, requests } = await modelOn([events(DONE)], { parameters: { temperature: 0 } });
  const call = { id: 'c1', name: 'find', arguments: '{"q":"x"}' };
  const messages = [
    { role: 'assistant', content: '', toolCalls: [call] },
    { role: 'tool', callId: 'c1', content: '[]' },
  ] as const;
  const find = { description: 'Finds.', schema: z.object({ q: z.string() }) };
  await read(model.stream(messages, { tools: { find } }));
  await read(model.stream(hello, { tools: {} }));

  const parameters = { type: 'object', properties: { q: { type: 'string' } }, required: ['q'] };
  expect(requests[0]).toMatchObject({
    path: '/chat/completions',
    headers: { authorization: 'Bearer secret' },
  });
  expect(requests[0].body).toEqual({
    model: 'm',
    stream: true,
    temperature: 0,
    tools: [{ type: 'function', function: { name: 'find', description: 'Finds.', parameters } }],
    messages: [
      {
        role: 'assistant',
        content: null,
        tool_calls: [{ id: 'c1', type: 'function', function: { name: 'find', arguments: '{"q":"x"}' } }],
      },
      { role: 'tool', tool_call_id: 'c1', content: '[]' },
    ],
  });
  expect(requests[1].body).not.toHaveProperty('tools');
});

it.each([
  [
    'interleaved by index',
    [
      [0, 'a', 'one', '{"n"'],
      [1, 'b', 'two', ''],
      [0, null, null, ':1}'],
    ],
  ],
  [
    'all under one index',
    [
      [0, 'a', 'one', '{"n":1}'],
      [0, 'b', 'two', '{}'],
    ],
  ],
  [
    'with no index',
    [
      [null, 'a', 'one', '{"n"'],
      [null, null, null, ':1}'],
      [null, 'b', 'two', ''],
    ],
  ],
])('puts together calls that come %s', async (_, parts) => {
  const frames = parts.map(([index, id, name, given]) =>
    event({ tool_calls: [{ index, id, function: { name, arguments: given } }] }),
  );
  const { model } = await modelOn([events(...frames, event({}, 'tool_calls'))]);
  expect((await read(model.stream(hello))).answer.toolCalls).toEqual([
    { id: 'a', name: 'one', arguments: '{"n":1}' },
    { id: 'b', name: 'two', arguments: '{}' },
  ]);
});

it.each([
  ['unauthorized', 'HTTP 401: Bad key [key]', reply({ error: { message: 'Bad key secret' } }, 401)],
  [
    'failed',
    'broke off: overloaded',
    events(event({ content: 'a' }), 'data: {"error":{"message":"overloaded"}}\n\n'),
  ],
  ['failed', 'broke off', (response) => response.write(event({ content: 'a' }), () => response.destroy())],
  ['bad-reply', 'not a complete stream', events(event({ content: 'a' }))],
  ['bad-reply', 'not a complete stream', reply('<html>Welcome</html>')],
  ['bad-reply', 'not JSON', events('data: {oops\n\n')],
  ['bad-reply', 'token limit', events(event({ content: 'a' }, 'length'), DONE)],
  ['rejected', 'content filter', events(event({}, 'content_filter'), DONE)],
])('fails with %s: %s', async (code, message, answer) => {
  const { model, requests } = await modelOn([answer]);
  await expect(read(model.stream(hello))).rejects.toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
  expect(requests).toHaveLength(1);
});

it('asks again when throttled, and gives up on an answer that never begins', async () => {
  const busy = await modelOn([reply({}, 429), events(event({ content: 'Hi' }), DONE)]);
  expect((await read(busy.model.stream(hello))).chunks).toEqual(['Hi']);
  const silent = await modelOn([hang], { timeoutMs: 50 });
  await expect(read(silent.model.stream(hello))).rejects.toMatchObject({ code: 'timeout' });
});

it('closes the connection when the signal is aborted, or the caller stops reading', async () => {
  const { model, requests } = await modelOn([begins]);
  const stop = new AbortController();
  const aborted = model.stream(hello, { signal: stop.signal });
  await aborted.next();
  const waiting = aborted.next();
  stop.abort(new Error('Enough.'));
  await expect(waiting).rejects.toThrow('Enough.');
  for await (const chunk of model.stream(hello)) if (chunk) break;
  await vi.waitFor(() => expect(requests.map(({ closed }) => closed)).toEqual([true, true]), 30_000);
});
