import { describe, expect, it } from 'vitest';
import { findEntities, findEntity, LuisRecognizer } from 'turnwise/recognizers';
import { hasData } from '../../support/data.js';
import { loopback, recorded, reply } from './loopback.js';

const v2 = { query: '', topScoringIntent: { intent: 'None', score: 1 }, entities: [] };
const v3 = { query: '', prediction: { intents: {}, entities: {} } };

async function ask(body, options = {}, text = body.query, recognizeOptions = {}) {
  const { endpoint, requests } = await loopback(reply(body));
  const apiVersion = body.prediction ? 'v3' : 'v2';
  const recognizer = new LuisRecognizer({
    endpoint: `${endpoint}/`,
    appId: 'app',
    key: 'key\n',
    apiVersion,
    ...options,
  });
  return { result: await recognizer.recognize(text, recognizeOptions), request: requests[0] };
}

describe('the request', () => {
  const now = new Date('2026-07-01T22:30:00Z');

  it("has the text in the body and the user's offset, in v2", async () => {
    const { request } = await ask(v2, { slot: 'staging' }, 'a&b "c"', { now, timeZone: 'Europe/Berlin' });
    expect(request).toMatchObject({
      path: '/luis/v2.0/apps/app',
      query: { staging: 'true', verbose: 'true', log: 'false', timezoneOffset: '120' },
      headers: { 'ocp-apim-subscription-key': 'key' },
      body: 'a&b "c"',
    });
  });

  it.each([
    ['+05:30', '2026-07-02T04:00:00'],
    ['No/Such', '2026-07-01T22:30:00'],
  ])("has the user's wall clock in %s, in v3", async (timeZone, datetimeReference) => {
    const { request } = await ask(v3, {}, 'hi', { now, timeZone });
    expect(request).toMatchObject({
      path: '/luis/prediction/v3.0/apps/app/slots/production/predict',
      query: { verbose: 'true', 'show-all-intents': 'true' },
      body: { query: 'hi', options: { datetimeReference } },
    });
  });

  it('is cut at 500 characters, never inside one', async () => {
    const text = `${'a'.repeat(499)}😀 and more`;
    const { request, result } = await ask(v3, {}, text);
    expect(request.body.query).toBe('a'.repeat(499));
    expect(result.text).toBe(text);
  });

  it('needs an app id', () => {
    expect(() => new LuisRecognizer({ endpoint: 'http://127.0.0.1', key: 'key' })).toThrow(
      'appId is missing',
    );
  });
});

it('takes __proto__ as a name', async () => {
  const body = JSON.parse(`{ "query": "x", "prediction": { "intents": { "__proto__": { "score": 0.9 } },
    "entities": { "__proto__": ["x"], "$instance": { "__proto__": [{ "startIndex": 0, "length": 1 }] } } } }`);
  expect((await ask(body)).result).toMatchObject({
    intent: '__proto__',
    entities: [{ entity: '__proto__', end: 1 }],
  });
});

describe.skipIf(!hasData)('recorded replies', () => {
  const play = async (name) => (await ask(recorded(`luis-${name}`))).result;
  const outline = (entities) =>
    entities.map(({ entity, role, text, value, children }) => [
      entity,
      role,
      text,
      value,
      children && outline(children),
    ]);

  it.each(['composite', 'patterns'])('give the same entities for %s in v2 and v3', async (name) => {
    const [older, newer] = [await play(`v2-${name}`), await play(`v3-${name}`)];
    expect(newer.intent).toBe(older.intent);
    expect(outline(newer.entities).sort()).toEqual(outline(older.entities).sort());
    expect(newer.intents.map(({ score }) => score)).toEqual(
      newer.intents.map(({ score }) => score).sort((a, b) => b - a),
    );
  });

  it("nest a composite's children, with the text as it was typed", async () => {
    const composite = findEntity(await play('v2-composite'), 'Composite2');
    expect(composite.text).toMatch(/^http:\/\/foo.com is .* denver$/);
    expect(composite.children.map(({ text }) => text)).toEqual([
      'http://foo.com',
      'seattle',
      'dallas',
      'denver',
    ]);
    expect(findEntity(composite, 'url').value).toBe('http://foo.com');
  });

  it('name prebuilt entities as the model does', async () => {
    const result = await play('v2-datetime');
    expect(findEntities(result, 'number').map(({ value }) => value)).toEqual([2001, 201]);
    expect(findEntity(result, 'dimension').value).toEqual({ value: 2001, unit: 'Inch' });
    expect(result.intents).toEqual([{ intent: 'Delivery', score: 0.6577236 }]);
    expect(findEntity(result, 'datetimeV2')).toEqual({
      entity: 'datetimeV2',
      text: 'February 2nd 2001',
      start: 15,
      end: 32,
      value: { type: 'date', values: [{ timex: '2001-02-02', type: 'date', value: '2001-02-02' }] },
      score: 1,
    });
  });

  it('give every canonical value of an ambiguous synonym', async () => {
    expect(findEntities(await play('v2-list-multi-value'), 'Airline').map(({ value }) => value)).toEqual([
      'Delta',
      'Virgin',
    ]);
  });

  it('file roles under their entity', async () => {
    const result = await play('v3-geo-people-ordinal');
    expect(findEntity(result, 'personName', { role: 'child' }).value).toBe('lisa simpson');
    expect(findEntity(result, 'geographyV2', { role: 'endloc' }).value).toEqual({
      type: 'city',
      value: 'jakarta',
    });
    expect(findEntity(result, 'ordinalV2', { role: 'startpos' }).value).toEqual({
      offset: -1,
      relativeTo: 'end',
    });
  });

  it('keep values that come without offsets', async () => {
    const result = await play('v3-datetime');
    expect(findEntity(result, 'Airline')).toMatchObject({ text: 'delta', start: 7, end: 12, value: 'Delta' });
    expect(findEntity(result, 'datetimeV2').value).toEqual({
      type: 'date',
      values: [{ timex: '2019-05-06', type: 'date', value: '2019-05-06' }],
    });
  });
});
