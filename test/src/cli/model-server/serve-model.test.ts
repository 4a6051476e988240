import { describe, expect, it, vi } from 'vitest';
import { checkExposure } from '../../../../src/cli/model-server/serve-model.js';
import { manual } from '../../../recognizers/combinators/fakes.js';
import { at, define, fixed, start, v2Path, v3Path } from './start.js';

describe('routes', () => {
  it.each([
    [`${v2Path}?q=a%26b+%C3%BC?`],
    [`/${v2Path}/?Q=a%26b+%C3%BC?&staging=true&spellCheck=false&log=true`],
    [v2Path, '"a&b ü?"'],
    [v2Path, 'a&b ü?'],
    [`${v3Path}?query=a%26b+%C3%BC?`],
    ['/luis/v3.0/apps/app/versions/0.1/predict', { query: 'a&b ü?' }],
    ['/luis/v3.0-preview/apps/app/slots/Staging/predict', '\uFEFF{ "query": "a&b ü?", "options": null }'],
  ])('answer %s %j', async (path, body) => {
    const { call } = await start(fixed());
    expect(await call(path, body)).toMatchObject({ status: 200, body: { query: 'a&b ü?' } });
  });

  it('give all intents only when asked', async () => {
    const { call } = await start(fixed());
    const topScoringIntent = { intent: 'Order', score: 0.7 };
    expect((await call(`${v2Path}?q=x`)).body).toEqual({ query: 'x', topScoringIntent, entities: [] });
    expect((await call(`${v2Path}?q=x&verbose=True`)).body.intents).toHaveLength(2);
    expect((await call(`${v3Path}?query=x`)).body.prediction).toEqual({
      topIntent: 'Order',
      intents: { Order: { score: 0.7 } },
      entities: {},
    });
    expect((await call(`${v3Path}?query=x&show-all-intents=true`)).body.prediction.intents).toHaveProperty(
      'None',
    );
  });

  it.each([
    [`${v2Path}?q=x&timezoneOffset=-210`, undefined, { timeZone: '-03:30' }],
    [v3Path, '2026-05-05T23:30:00', { now: new Date('2026-05-05T23:30Z'), timeZone: '+00:00' }],
    [v3Path, '2026-05-05T23:30:00-08:00', { now: new Date('2026-05-06T07:30Z'), timeZone: '-08:00' }],
  ])("pass on the caller's clock: %s %s", async (path, datetimeReference, expected) => {
    const recognizer = fixed();
    const { call } = await start(recognizer);
    await call(path, datetimeReference && { query: 'x', options: { datetimeReference } });
    expect(recognizer.recognize.mock.calls[0][1]).toMatchObject(expected);
  });

  it.each([
    [v2Path, undefined, 400, 'q is missing'],
    [`${v2Path}?q=x&timezoneOffset=soon`, undefined, 400, 'timezoneOffset'],
    [v2Path, 'x'.repeat(2_000_000), 413, 'over 262144 bytes'],
    [v3Path, undefined, 400, 'query is missing'],
    [v3Path, '{', 400, 'not JSON'],
    [v3Path, { query: 1 }, 400, 'body.query'],
    [v3Path, { query: 'x', options: { datetimeReference: 'soon' } }, 400, 'datetimeReference'],
    [
      v3Path,
      { query: 'x', dynamicLists: [{ listEntityName: 'nope', requestLists: [] }] },
      400,
      'no list entity nope',
    ],
    [
      v3Path,
      { query: 'x', externalEntities: [{ entityName: 'e', startIndex: 0, entityLength: 2 }] },
      400,
      'after the query',
    ],
    ['/%zz', undefined, 404, 'The routes are'],
  ])("refuse a bad request in their version's form (%#)", async (path, body, status, cause) => {
    const { call, onError } = await start(fixed());
    const message = expect.stringContaining(cause);
    const expected = path.startsWith(v2Path)
      ? { statusCode: status, message }
      : { error: { code: expect.any(String), message } };
    expect(await call(path, body)).toEqual({ status, body: expected });
    expect(onError).not.toHaveBeenCalled();
  });

  it('refuse other methods', async () => {
    const { call } = await start(fixed());
    expect((await call(v2Path, undefined, { method: 'DELETE' })).status).toBe(405);
  });
});

describe('the key', () => {
  it('is taken from the header or the query', async () => {
    const recognizer = fixed();
    const { call } = await start(recognizer, [], { key: 'secret' });
    const status = async (query, header) =>
      (
        await call(`${v2Path}?q=x${query}`, undefined, {
          headers: header && { 'Ocp-Apim-Subscription-Key': header },
        })
      ).status;
    expect([await status(''), await status('', 'secre'), await status('&subscription-key=')]).toEqual([
      401, 401, 401,
    ]);
    expect(recognizer.recognize).not.toHaveBeenCalled();
    expect([await status('', 'secret'), await status('&subscription-key=secret')]).toEqual([200, 200]);
  });

  it.each(['0.0.0.0', '::', '', '127.example.com'])('is needed to listen on %j', (host) => {
    expect(() => checkExposure({ host, key: '' })).toThrow('needs a key');
    expect(() => checkExposure({ host, key: 'secret' })).not.toThrow();
  });
});

it('reports its own failure to the operator, not to the caller, and carries on', async () => {
  const [recognizer, error] = [fixed(), new Error('private detail')];
  recognizer.recognize.mockRejectedValueOnce(error);
  const { call, onError } = await start(recognizer);
  expect(await call(`${v2Path}?q=x`)).toEqual({
    status: 500,
    body: { statusCode: 500, message: 'The prediction failed.' },
  });
  expect(onError.mock.calls).toEqual([[error]]);
  expect((await call(`${v2Path}?q=x`)).status).toBe(200);
});

it('stops work for a caller who has left', async () => {
  const [recognizer, controller] = [manual(), new AbortController()];
  const { call, onError } = await start(recognizer);
  const asked = call(`${v2Path}?q=x`, undefined, { signal: controller.signal });
  await vi.waitFor(() => expect(recognizer.calls).toHaveLength(1), 30_000);
  controller.abort();
  await expect(asked).rejects.toThrow();
  await vi.waitFor(() => expect(recognizer.calls[0].signal.aborted).toBe(true), 30_000);
  expect(onError).not.toHaveBeenCalled();
});

describe('entities from the caller', () => {
  const query = 'a Big pie, no bigger, for 大杯 Ann';
  const definitions = [define('list', 'size'), define('learned', 'name')];
  const entitiesFor = async (fields) => {
    const { call } = await start(fixed({ entities: [at(query, 'Ann', 'name')] }), definitions);
    return (await call(`${v3Path}?verbose=true`, { query, ...fields })).body.prediction.entities;
  };

  it('extend a list, by whole words', async () => {
    const requestLists = [{ canonicalForm: 'L', synonyms: ['big', '大', ''] }, { canonicalForm: 'big' }];
    const entities = await entitiesFor({ dynamicLists: [{ listEntityName: 'size', requestLists }] });
    expect(entities.size).toEqual([['L', 'big'], ['L']]);
    expect(entities.$instance.size.map(({ text }) => text)).toEqual(['Big', '大']);
  });

  it.each([
    [true, { id: 7 }, 'externalEntities'],
    [false, 'Ann', 'model'],
  ])("replace the model's own if preferred (%s)", async (preferExternalEntities, value, source) => {
    const externalEntities = [
      { entityName: 'name', startIndex: query.indexOf('Ann'), entityLength: 3, resolution: { id: 7 } },
    ];
    expect(await entitiesFor({ externalEntities, options: { preferExternalEntities } })).toMatchObject({
      name: [value],
      $instance: { name: [{ recognitionSources: [source] }] },
    });
  });
});
