import { LuisRecognizer as BotbuilderLuis } from 'botbuilder-ai';
import { describe, expect, it } from 'vitest';
import { LuisRecognizer } from 'turnwise/recognizers';
import { loopback, recorded, reply } from '../../../recognizers/remote/loopback.js';
import { hasData } from '../../../support/data.js';
import { at, define, fixed, prebuilt, start, v2Path, v3Path } from './start.js';

const prebuilts =
  'number ordinal ordinalV2 percentage money age dimension temperature email phonenumber url datetimeV2 personName geographyV2'
    .split(' ')
    .map(prebuilt);

const botbuilder = (endpoint, apiVersion) =>
  new BotbuilderLuis(
    { endpoint, applicationId: 'app', endpointKey: 'key' },
    { apiVersion, includeAllIntents: true },
  );

describe.each(['v2', 'v3'])('%s', (apiVersion) => {
  const text = 'Send 2 Big ham pies first, 10% off $4.25, on Monday to Oslo or a@example.com: KB42';
  const monday = ['2026-01-05', '2026-01-12'].map((value) => ({ timex: 'XXXX-WXX-1', type: 'date', value }));
  const pie = at(text, 'Big ham pies', 'pie', undefined, {
    children: [at(text, 'Big', 'size', 'L'), at(text, 'ham', 'topping')],
  });
  const entities = [
    at(text, '2 Big ham pies', 'order', undefined, {
      score: 0.8,
      children: [at(text, '2', 'number', 2), pie],
    }),
    at(text, 'first', 'ordinal', 1),
    at(text, '10%', 'percentage', { value: 10, unit: '%' }),
    at(text, '$4.25', 'money', { value: 4.25, unit: 'Dollar' }),
    at(text, 'Monday', 'datetimeV2', { type: 'date', values: monday }),
    at(text, 'Oslo', 'city', 'OSL', { role: 'destination' }),
    at(text, 'Oslo', 'city', 'TRF', { role: 'destination' }),
    at(text, 'a@example.com', 'email'),
    at(text, 'KB42', 'part'),
  ];
  const pieParts = [define('list', 'size'), define('learned', 'topping')];
  const definitions = [
    ...prebuilts,
    define('learned', 'order', {
      children: [prebuilt('number'), define('learned', 'pie', { children: pieParts })],
    }),
    define('list', 'city'),
    define('regex', 'part'),
  ];

  it("gives botbuilder-ai's LuisRecognizer every kind of entity", async () => {
    const { url } = await start(fixed({ entities }), definitions, { key: 'key' });
    const result = await botbuilder(url, apiVersion).recognize(text);
    const pies = [{ size: [['L']], topping: ['ham'] }];
    expect(result.intents).toEqual({ Order: { score: 0.7 }, None: { score: 0.1 } });
    expect(result.entities).toMatchObject({
      // The v2 client knows one level of nesting.
      ...(apiVersion === 'v2'
        ? { order: [{ number: [2] }], pie: pies }
        : { order: [{ number: [2], pie: pies }] }),
      ordinal: [1],
      percentage: [10],
      money: [{ number: 4.25, units: 'Dollar' }],
      datetime: [{ type: 'date', timex: ['XXXX-WXX-1'] }],
      destination: [['OSL', 'TRF']],
      email: ['a@example.com'],
      part: [apiVersion === 'v2' ? 'kb42' : 'KB42'],
      $instance: {
        order: [{ startIndex: 5, endIndex: 19, score: 0.8 }],
        money: [{ type: 'builtin.currency' }],
      },
    });
  });

  it('loses nothing on the way to our own LuisRecognizer', async () => {
    const { url } = await start(fixed({ entities }), definitions);
    const result = await new LuisRecognizer({
      endpoint: url,
      appId: 'app',
      key: 'key',
      apiVersion,
    }).recognize(text);
    expect(result.entities).toEqual(entities);
  });

  it("keeps LUIS's shapes for entities that the model names or files differently", async () => {
    const two = at(text, '2', 'number', 2);
    const found = [
      at(text, '2 Big', 'order', undefined, { children: [two, { ...two, entity: 'count' }] }),
      two,
      at(text, 'first', 'ordinalV2', 1),
      at(text, 'Monday', 'when', { type: 'date', values: monday }),
    ];
    const { url } = await start(fixed({ entities: found }), [
      prebuilt('number'),
      define('learned', 'order', { children: [define('prebuilt', 'count', { type: 'number' })] }),
      define('prebuilt', 'ordinalV2', { type: 'ordinal' }),
    ]);
    expect((await botbuilder(url, apiVersion).recognize(text)).entities).toMatchObject({
      order: [{ number: [2], count: [2] }],
      ordinalV2: [{ offset: 1, relativeTo: 'start' }],
      when: [expect.stringMatching(/^monday$/i)],
    });
  });

  it('ranks None first when the best intent is under the threshold', async () => {
    const { url } = await start(fixed({ intent: 'None' }));
    expect(BotbuilderLuis.topIntent(await botbuilder(url, apiVersion).recognize(text))).toBe('None');
  });

  it('fails the client that has the wrong key', async () => {
    const { url } = await start(fixed(), [], { key: 'other' });
    await expect(botbuilder(url, apiVersion).recognize(text)).rejects.toThrow('key is missing or wrong');
  });
});

it('gives the old datetime entity its old form in v2', async () => {
  const values = [{ timex: '2026-01-05T15', type: 'datetime', value: '2026-01-05 15:00:00' }];
  const entities = [at('3pm', '3pm', 'datetime', { type: 'datetime', values })];
  const { call } = await start(fixed({ entities }), [define('prebuilt', 'datetime', { type: 'datetimeV2' })]);
  expect((await call(`${v2Path}?q=3pm`)).body.entities).toEqual([
    {
      entity: '3pm',
      type: 'builtin.datetime.time',
      startIndex: 0,
      endIndex: 2,
      resolution: { time: '2026-01-05T15' },
    },
  ]);
});

describe.skipIf(!hasData)('given what LUIS found, the reply is the one that LUIS sent', () => {
  const definitions = [
    ...prebuilts,
    define('learned', 'Composite2', { declaredAs: 'composite' }),
    ...['City', 'City::From', 'City::To'].map((name) => define('learned', name, { subtypes: [] })),
    define('list', 'Airline'),
    define('regex', 'Part'),
    define('patternAny', 'subject'),
    define('patternAny', 'person'),
  ];

  async function replay(name) {
    const original = recorded(`luis-${name}`);
    const { endpoint } = await loopback(reply(original));
    const luis = new LuisRecognizer({ endpoint, appId: 'app', key: 'key', apiVersion: name.slice(0, 2) });
    return { original, ...(await start(luis, definitions)) };
  }

  const sorted = (list) =>
    list.toSorted((a, b) => a.type.localeCompare(b.type) || a.startIndex - b.startIndex);
  const comparable = ({ query, topScoringIntent, intents, entities, compositeEntities }) => [
    [query, topScoringIntent, intents, sorted(entities)],
    compositeEntities?.map((parent) => ({ ...parent, children: sorted(parent.children) })),
  ];

  it.each(['composite', 'datetime', 'list-multi-value', 'patterns'])('v2 %s', async (name) => {
    const { original, call } = await replay(`v2-${name}`);
    const { body } = await call(`${v2Path}?verbose=${'intents' in original}`, JSON.stringify(original.query));
    expect(comparable(body)).toEqual(comparable(original));
  });

  it.each(['composite', 'datetime', 'geo-people-ordinal', 'patterns'])('v3 %s', async (name) => {
    const { original, call } = await replay(`v3-${name}`);
    const { topIntent, intents, entities } = original.prediction;
    const { body } = await call(`${v3Path}?show-all-intents=true&verbose=${'$instance' in entities}`, {
      query: original.query,
    });
    expect(body.prediction).toEqual({ topIntent, intents, entities });
  });
});
