import { getEventListeners } from 'node:events';
import { inspect } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { CluRecognizer, LlmRecognizer, LuisRecognizer, RecognizerError } from 'turnwise/recognizers';
import { hang, loopback, reply } from './loopback.js';

const key = 'not-a-real-key-0123';
const services = {
  'LUIS v2': {
    make: (options) => new LuisRecognizer({ appId: 'app', key, apiVersion: 'v2', ...options }),
    body: { query: 'hi', topScoringIntent: { intent: 'Greet', score: 0.6 }, entities: [] },
  },
  'LUIS v3': {
    make: (options) => new LuisRecognizer({ appId: 'app', key, ...options }),
    body: { query: 'hi', prediction: { intents: { Greet: { score: 0.6 } }, entities: {} } },
  },
  CLU: {
    make: (options) => new CluRecognizer({ projectName: 'p', deploymentName: 'd', key, ...options }),
    body: {
      result: {
        prediction: {
          projectKind: 'Conversation',
          topIntent: 'Greet',
          intents: [{ category: 'Greet', confidenceScore: 0.6 }],
          entities: [],
        },
      },
    },
  },
  LLM: {
    make: (options) => new LlmRecognizer({ model: 'm', intents: ['Greet'], key, ...options }),
    body: { choices: [{ message: { content: '{"intent":"Greet","confidence":0.6}' } }] },
  },
};

const everything = (value) => inspect(value, { depth: null, showHidden: true });
const drop = (response) => response.destroy();
const dropHalfWay = (response) => response.writeHead(200).write('{"que', () => response.destroy());

describe.each(Object.entries(services))('%s', (_, { make, body }) => {
  const failureOf = async (options) => {
    const error = await make(options)
      .recognize('hi')
      .catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(RecognizerError);
    expect(everything(error)).not.toContain(key);
    return error;
  };

  it('applies the threshold, and keeps the ranking', async () => {
    const { endpoint } = await loopback(reply(body));
    expect(await make({ endpoint }).recognize('hi')).toMatchObject({ intent: 'Greet', score: 0.6 });
    expect(await make({ endpoint, threshold: 0.7 }).recognize('hi')).toMatchObject({
      intent: 'None',
      intents: [{ intent: 'Greet', score: 0.6 }],
    });
  });

  it('answers blank text itself', async () => {
    const { endpoint, requests } = await loopback(reply(body));
    expect(await make({ endpoint }).recognize(' \n')).toMatchObject({
      text: ' \n',
      intent: 'None',
      entities: [],
    });
    expect(requests).toEqual([]);
  });

  it.each([
    [400, 'rejected', 1],
    [401, 'unauthorized', 1],
    [403, 'unauthorized', 1],
    [429, 'throttled', 2],
    [503, 'failed', 2],
  ])('reports %i as %s after %i tries, without the key that it quotes', async (status, code, tries) => {
    const { endpoint, requests } = await loopback(
      reply({ error: { message: `No luck with ${key}.` } }, status),
    );
    const error = await failureOf({ endpoint, retries: 1 });
    expect(error).toMatchObject({ code, status, message: expect.stringContaining('No luck with [key].') });
    expect(requests).toHaveLength(tries);
  });

  it.each([['<html>'], [''], ['null'], ['{"prediction":1}']])('refuses the reply %j', async (text) => {
    const { endpoint, requests } = await loopback(reply(text));
    expect(await failureOf({ endpoint })).toMatchObject({ code: 'bad-reply' });
    expect(requests).toHaveLength(1);
  });

  it('times out', async () => {
    const { endpoint } = await loopback(hang);
    expect(await failureOf({ endpoint, timeoutMs: 30 })).toMatchObject({ code: 'timeout' });
  });

  it("ends the request on abort, and throws the signal's reason", async () => {
    const controller = new AbortController();
    const reason = new Error('enough');
    const { endpoint, requests } = await loopback(() => controller.abort(reason));
    await expect(make({ endpoint }).recognize('hi', { signal: controller.signal })).rejects.toBe(reason);
    await vi.waitFor(() => expect(requests[0].closed).toBe(true), 30_000);
  });

  it('shows no key when logged', () => {
    expect(everything(make({ endpoint: 'http://127.0.0.1' }))).not.toContain(key);
  });

  it.each([
    [{ endpoint: undefined }, /endpoint must be an http/],
    [{ endpoint: `localhost:5000?key=${key}` }, /^\w+: endpoint must be an http or https URL.$/],
    [{ key: 'line\nbreak' }, /key holds characters/],
    [{ timeoutMs: NaN }, /timeoutMs must/],
    [{ retries: -1 }, /retries must/],
    [{ threshold: 70 }, /threshold must/],
  ])('refuses the options %j', (options, message) => {
    expect(() => make({ endpoint: 'http://127.0.0.1', ...options })).toThrow(message);
  });
});

describe('a request', () => {
  const { make, body } = services['LUIS v3'];

  it('survives lost connections and server errors, and leaves no listener behind', async () => {
    const { endpoint, requests } = await loopback(drop, dropHalfWay, reply('', 502), reply(body));
    const { signal } = new AbortController();
    const result = await make({ endpoint, retries: 3, timeoutMs: 50_000 }).recognize('hi', { signal });
    expect(result.intent).toBe('Greet');
    expect(requests).toHaveLength(4);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  it.each([{ 'retry-after': '1' }, { 'retry-after-ms': '1000' }])('waits as %j says', async (headers) => {
    const { endpoint, requests } = await loopback(reply('', 429, headers), reply(body));
    await make({ endpoint, timeoutMs: 50_000 }).recognize('hi');
    expect(requests[1].at - requests[0].at).toBeGreaterThan(990);
  });

  it.each(['3600', new Date(Date.now() + 3_600_000).toUTCString()])(
    'gives up when told to wait past its timeout',
    async (after) => {
      const { endpoint, requests } = await loopback(reply('', 429, { 'retry-after': after }));
      await expect(make({ endpoint }).recognize('hi')).rejects.toMatchObject({ code: 'throttled' });
      expect(requests).toHaveLength(1);
    },
  );

  it('can be aborted between tries', async () => {
    const { endpoint, requests } = await loopback(reply('', 429, { 'retry-after': '600' }));
    const controller = new AbortController();
    const asked = make({ endpoint, timeoutMs: 900_000 }).recognize('hi', { signal: controller.signal });
    await vi.waitFor(() => expect(requests[0].closed).toBe(true), 30_000);
    controller.abort();
    await expect(asked).rejects.toBe(controller.signal.reason);
  });

  it('times out on a reply that never ends', async () => {
    const { endpoint } = await loopback((response) => response.writeHead(200).write('{'));
    await expect(make({ endpoint, timeoutMs: 100 }).recognize('hi')).rejects.toMatchObject({
      code: 'timeout',
    });
  });

  it('follows no redirect', async () => {
    const other = await loopback(reply(body));
    const { endpoint } = await loopback(reply('', 307, { location: other.endpoint }));
    await expect(make({ endpoint }).recognize('hi')).rejects.toMatchObject({ code: 'failed', status: 307 });
    expect(other.requests).toEqual([]);
  });

  it('refuses a huge reply', async () => {
    const { endpoint } = await loopback(reply({ ...body, padding: 'x'.repeat(5_000_000) }));
    await expect(make({ endpoint }).recognize('hi')).rejects.toThrow(/the reply is over \d+ bytes/);
  });

  it('names the host that failed, and not a key in its URL', async () => {
    const { endpoint } = await loopback(drop);
    const recognizer = make({ endpoint: `${endpoint}?subscription-key=other-secret`, retries: 0 });
    const error = await recognizer.recognize('hi').catch((thrown: unknown) => thrown);
    expect(error.message).toContain(`no answer from ${endpoint}`);
    expect(everything(error)).not.toMatch(new RegExp(`other-secret|${key}`));
  });
});
