import {
  CloudAdapter,
  ConfigurationBotFrameworkAuthentication,
  MemoryTranscriptStore,
  TestAdapter,
  TranscriptLoggerMiddleware,
} from 'botbuilder';
import express from 'express';
import restify from 'restify';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { dialogFrom, prompt, task } from '../../../dialogs/index.js';
import { withTurnContext } from '../../../src/botbuilder-dialogs/index.js';
import { listen, message, post, startConnector } from '../host/support.js';
import { watchedBot } from './support.js';

const remind = task('remind', z.string(), async (ctx, name) => {
  const channel = await ctx.step('channel', (step) =>
    withTurnContext(step, ({ activity }) => activity.channelId),
  );
  ctx.send(`Time, ${name}, on ${channel}.`);
});
const greet = dialogFrom(async (ctx) => {
  const name = await ctx.call('name', prompt.text('Name?'));
  ctx.send(`Hello, ${name}.`);
  if (name === 'Ada') await ctx.schedule('later', remind, name, { afterMs: 50 });
});
const greeter = () => watchedBot({ root: () => greet, tasks: [remind] }).bot;

const shouting = (context, next) => {
  context.onSendActivities((_, activities, send) => {
    for (const activity of activities) activity.text &&= activity.text.toUpperCase();
    return send();
  });
  return next();
};

describe('under TestAdapter', () => {
  test('a TestFlow passes, through middleware in both directions', async () => {
    const [bot, transcript] = [greeter(), new MemoryTranscriptStore()];
    const adapter = new TestAdapter((context) => bot.run(context))
      .use(new TranscriptLoggerMiddleware(transcript), shouting)
      .use((context, next) => {
        context.activity.text = context.activity.text.replace('Bob', 'Robert');
        return next();
      });
    await adapter.send('hi').assertReply('NAME?').send('Bob').assertReply('HELLO, ROBERT.').startTest();
    const { items } = await transcript.getTranscriptActivities('test', 'Convo1');
    expect(items.map(({ text }) => text).sort()).toEqual(['Bob', 'HELLO, ROBERT.', 'NAME?', 'hi']);
  });

  test("a timer's reply reaches the flow", async () => {
    const bot = greeter();
    await new TestAdapter((context) => bot.run(context))
      .test('hi', 'Name?')
      .test('Ada', 'Hello, Ada.')
      .assertReply('Time, Ada, on test.', undefined, 45_000)
      .startTest();
  });
});

const onExpress = (route) => listen(express().post('/bot', express.json(), route));
const onRestify = (route) => {
  const server = restify.createServer();
  server.post('/bot', restify.plugins.bodyParser(), async (request, response) => {
    await route(request, response);
  });
  return listen(server.server);
};

test.each([
  ['Express', onExpress],
  ['restify', onRestify],
])('under a stock CloudAdapter on %s, replies and a timer pass its middleware', async (_, mount) => {
  const [bot, connector] = [greeter(), await startConnector()];
  const adapter = new CloudAdapter(new ConfigurationBotFrameworkAuthentication({})).use(shouting);
  const url = await mount((request, response) =>
    adapter.process(request, response, (context) => bot.run(context)),
  );
  const send = (id, text) => post(`${url}/bot`, message(connector.url, { id, text }));

  expect((await send('1', 'hi')).status).toBe(200);
  await send('1', 'hi');
  await send('2', 'Ada');
  expect(await connector.nextTexts('chat', 3)).toEqual(['NAME?', 'HELLO, ADA.', 'TIME, ADA, ON MSTEAMS.']);
});
