import { testChat } from 'turnwise/testing';
import { afterEach, expect, it, vi } from 'vitest';
import createBot from '../../examples/assistant/bot.js';
import { loopback, reply } from '../recognizers/remote/loopback.js';

afterEach(() => vi.unstubAllEnvs());

const answer = (...deltas) =>
  reply(
    `${deltas.map((delta) => `data: ${JSON.stringify({ choices: [{ delta }] })}\n\n`).join('')}data: [DONE]\n\n`,
  );
const says = (...pieces) => answer(...pieces.map((content) => ({ content })));
const call = (name, input, id = name) => ({ tool_calls: [{ id, function: { name, arguments: input } }] });
const STUDIO = '{"room":"Studio","day":"2026-02-02","time":"10:00"}';

async function assistant(...answers) {
  const { endpoint, requests } = await loopback(...answers);
  vi.stubEnv('OPENAI_BASE_URL', endpoint);
  vi.stubEnv('OPENAI_MODEL', 'mock');
  const results = () =>
    requests
      .at(-1)
      .body.messages.flatMap(({ role, content }) => (role === 'tool' ? [JSON.parse(content)] : []));
  return { chat: await testChat(createBot, { channel: 'msteams' }), requests, results };
}

it.each(['OPENAI_BASE_URL', 'OPENAI_MODEL'])('says what to set when %s is missing', async (missing) => {
  vi.stubEnv('OPENAI_BASE_URL', 'http://127.0.0.1:1');
  vi.stubEnv('OPENAI_MODEL', 'mock');
  vi.stubEnv(missing, '');
  const chat = await testChat(createBot);
  chat.expectReplies(/OPENAI_BASE_URL.*OPENAI_MODEL.*OPENAI_API_KEY/);
  await chat.say('hello');
  chat.expectReplies(/OPENAI_BASE_URL/);
});

it('streams labelled answers, takes votes, and remembers what was said', async () => {
  const { chat, requests } = await assistant(says('Hello', ' there'));
  expect(await chat.say('hi')).toMatchObject([{ chunks: ['Hello', 'Hello there'], aiGenerated: true }]);
  await chat.vote('like');
  await chat.say('again');
  expect(requests[1].body.messages.map(({ content }) => content)).toEqual([
    'You book meeting rooms. Today is 2026-01-05.',
    'hi',
    'Hello there',
    'again',
  ]);
});

it('asks the model nothing twice while a tool asks its questions, across a deploy', async () => {
  const { chat, requests, results } = await assistant(
    answer({ content: 'Sure.' }, call('bookRoom', '{"room":"Studio","time":"10:00"}')),
    says('Done.'),
  );
  await chat.say('the studio at ten');
  chat.expectReplies('Sure.', /day/i);
  await chat.deploy(createBot);
  await chat.say('tomorrow');
  chat.expectReplies('Done.');
  expect(requests).toHaveLength(2);
  expect(results()).toMatchObject([{ booked: { room: 'Studio', day: '2026-01-06', time: '10:00' } }]);
});

it.each([
  ['no', 1],
  ['cancel', 1],
  ['yes', 0],
])('deletes only on a yes, whatever the model claims: %s', async (said, left) => {
  const list = answer(call('listBookings', ''));
  const deleting = (response) => {
    const input = JSON.stringify({ id: results()[0].booked.id, confirmed: true });
    answer(call('deleteBooking', input))(response);
  };
  const closing = said === 'cancel' ? [] : [says('Right.')];
  const { chat, results } = await assistant(
    answer(call('bookRoom', STUDIO)),
    deleting,
    ...closing,
    list,
    says('So.'),
  );
  await chat.say('book and delete');
  chat.expectReplies('Delete your booking of the Studio on 2026-02-02 at 10:00?');
  await chat.say(said);
  await chat.say('list');
  expect(results()[0]).toHaveLength(left);
});

it('explains calls that make no sense to the model', async () => {
  const calls = [
    call('constructor', '{}'),
    call('bookRoom', '{"room":'),
    call('bookRoom', '{"room":"Roof"}', 'c'),
  ];
  const { chat, results } = await assistant(
    answer(...calls, call('deleteBooking', '{"id":"x"}')),
    says('Sorry.'),
  );
  await chat.say('go');
  expect(results().map(({ error }) => error)).toEqual([
    'There is no tool named constructor.',
    expect.stringContaining('expected object'),
    expect.stringContaining('Atrium'),
    'There is no such booking.',
  ]);
});

it('stops a model that calls tools for ever', async () => {
  const { chat, requests } = await assistant(answer(call('listBookings', '{}')));
  await chat.say('go');
  chat.expectReplies(/could not finish/);
  expect(requests).toHaveLength(6);
});
