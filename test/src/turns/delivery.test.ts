import { context, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { expect, it, onTestFinished } from 'vitest';
import { nextRetry } from '../../../src/turns/delivery/send-retry.js';
import { rig, rootOf } from '../../support/rig.js';

const root = rootOf((ctx) => ['one', 'two', 'three'].forEach((text) => ctx.send(text)));

it.each([429, 412, 500, 502, 'reset', 'hang'] as const)(
  'retries after %s, keeping the order',
  async (status) => {
    const chat = await rig({ root, limits: { sendTimeoutMs: status === 'hang' ? 2000 : 30_000 } });
    chat.connector.failNext({ status });
    await chat.send('go');
    expect(await chat.connector.nextTexts('c', 3)).toEqual(['one', 'two', 'three']);
  },
);

it.each([400, 403, 404, 413])(
  'logs and drops a reply refused with %s, and sends the rest',
  async (status) => {
    const chat = await rig({ root });
    chat.connector.failNext({ status });
    expect(await chat.say('go')).toEqual(['two', 'three']);
    expect(chat.logs.at(-1)).toMatchObject({ level: 50, statusCode: status });
  },
);

it('honours Retry-After across a restart, while turns go on', async () => {
  const before = await rig({ root, limits: { acknowledgeMs: 50 } });
  before.connector.failNext({ status: 429, headers: { 'retry-after': '600' } });
  await before.send('go');
  await before.send('go');
  await before.bot.dispatcher!.settled();
  await before.server.close();
  expect(before.logs.filter(({ msg }) => msg === 'turn')).toHaveLength(2);

  const chat = await rig({ root, store: before.store }, 'webchat', before.connector);
  expect(await chat.skip(300_000)).toEqual([]);
  expect(await chat.skip(301_000)).toEqual(['one', 'two', 'three', 'one', 'two', 'three']);
});

it('gives up after 8 attempts that may have arrived, and after an hour of those that did not', () => {
  const tried = (error: object) => {
    let last = nextRetry(error, undefined, 0)!;
    for (let next; (next = nextRetry(error, last, last.at));) last = next;
    return { attempts: last.attempts + 1, minutes: Math.ceil(last.at / 60_000) };
  };
  expect(tried({ statusCode: 500 }).attempts).toBe(8);
  expect(tried({ code: 'ECONNREFUSED' }).minutes).toBe(60);
});

it('paces sends on Teams', async () => {
  const chat = await rig(
    {
      root: rootOf((ctx) => Array.from('0123456789', (text) => ctx.send(text))),
      limits: { acknowledgeMs: 1 },
    },
    'msteams',
  );
  let now = Date.now();
  Object.assign(chat.bot.runtime, { paced: true, now: () => now });
  await chat.send('go');
  const sentAfter = async (ms: number) => ((now += ms), await chat.skip(0), chat.connector.texts('c').length);
  expect([await sentAfter(0), await sentAfter(1100), await sentAfter(1000)]).toEqual([7, 8, 10]);
});

it('makes spans for the turn, and inside it for recognition, step and send', async () => {
  const exporter = new InMemorySpanExporter();
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(
    new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
  );
  onTestFinished(() => [trace, context].forEach((api) => api.disable()));
  const recognizer = {
    recognize: async (text: string) => ({ text, intent: 'Add', score: 1, intents: [], entities: [] }),
  };
  const chat = await rig({
    root: rootOf(async (ctx) => {
      await ctx.recognize('intent', recognizer);
      await ctx.step('save', () => 1);
      ctx.send('saved');
    }),
  });
  await chat.say('private');
  await chat.bot.dispatcher!.settled();

  const spans = exporter.getFinishedSpans();
  const turn = spans.at(-1)!.spanContext().spanId;
  expect(spans.map(({ name, parentSpanContext }) => [name, parentSpanContext?.spanId])).toEqual([
    ['turnwise.recognize', turn],
    ['turnwise.step', turn],
    ['turnwise.send', turn],
    ['turnwise.turn', undefined],
  ]);
  expect(JSON.stringify(spans.map(({ attributes }) => attributes))).not.toContain('private');
});
