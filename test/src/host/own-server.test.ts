import express from 'express';
import restify from 'restify';
import { describe, expect, test } from 'vitest';
import { createHandler } from '../../../src/host/handler.js';
import type { Handler } from '../../../src/host/options.js';
import { listen, message, post, startConnector, stubBot } from './support.js';

const onExpress =
  (...parsers: express.RequestHandler[]) =>
  (handler: Handler) =>
    listen(express().post('/bot', ...parsers, handler));

const onRestify =
  (...parsers: restify.RequestHandlerType[]) =>
  (handler: Handler) => {
    const app = restify.createServer();
    app.post('/bot', ...parsers, handler);
    return listen(app.server);
  };

const placeholderBody: express.RequestHandler = (request, _, next) => {
  request.body = {};
  next();
};

describe.each([
  ['Express', onExpress()],
  ['Express with json()', onExpress(express.json())],
  ['Express with raw()', onExpress(express.raw({ type: '*/*' }))],
  ['Express with a parser that only sets an empty body', onExpress(placeholderBody)],
  ['restify', onRestify()],
  ['restify with bodyParser()', onRestify(restify.plugins.bodyParser())],
  ['restify with bodyReader()', onRestify(restify.plugins.bodyReader())],
])('%s', (_, mount) => {
  test('runs a turn, answers in the body, and refuses what it should', async () => {
    const [bot, connector] = [stubBot(), await startConnector()];
    const url = `${await mount(createHandler(bot, { credentials: null, maxBodyBytes: 1000 }))}/bot`;
    const send = (fields = {}, headers = {}) => post(url, message(connector.url, fields), headers);

    expect(bot.start).toHaveBeenCalledOnce();
    expect((await send()).status).toBe(200);
    expect((await send({ deliveryMode: 'expectReplies' })).body.activities).toHaveLength(1);
    expect((await send({ type: undefined })).status).toBe(400);
    expect((await send({ text: 'x'.repeat(1000) })).status).toBe(413);
    expect((await send({}, { origin: 'https://site.invalid' })).status).toBe(403);
    expect(connector.texts('chat')).toEqual(['echo hi']);
  });
});
