import { LuisRecognizer as BotbuilderLuis } from 'botbuilder-ai';
import { describe, expect, it } from 'vitest';
import { LocalRecognizer } from 'turnwise/recognizers';
import { quiet } from '../../../recognizers/local/support.js';
import { read } from '../../../recognizers/models/files.js';
import { start, v2Path, v3Path } from './start.js';

const lu = `# Trip
- tickets for {@Party=2 adults}
- go from {@Stop::Start=leeds} to {@Stop::End=york}
- {@parent=ana silva} lives in {@geographyV2=porto}
- take the last one
@ prebuilt number
@ prebuilt ordinalV2
@ prebuilt personName hasRoles parent
@ prebuilt geographyV2
@ list Kind =
  - adult :
    - adults
@ composite Party = [number, Kind]`;

const label = (entity, startPos, endPos, role) => ({ entity, startPos, endPos, role });
const json = {
  luis_schema_version: '3.2.0',
  entities: [{ name: 'Stop', children: ['Start', 'End'] }],
  composites: [{ name: 'Party', children: ['number', 'Kind'] }],
  closedLists: [{ name: 'Kind', subLists: [{ canonicalForm: 'adult', list: ['adults'] }] }],
  prebuiltEntities: ['number', 'ordinalV2', 'geographyV2', { name: 'personName', roles: ['parent'] }],
  utterances: [
    ['tickets for 2 adults', label('Party', 12, 19)],
    ['go from leeds to york', label('Stop::Start', 8, 12), label('Stop::End', 17, 20)],
    ['ana silva lives in porto', label('personName', 0, 8, 'parent'), label('geographyV2', 19, 23)],
    ['take the last one'],
  ].map(([text, ...entities]) => ({ text, intent: 'Trip', entities })),
};

describe.each([
  ['.lu', lu],
  ['JSON', json],
])('a model from %s', (_, source) => {
  it('is served with each kind of entity in the form that LUIS gave it', async () => {
    const model = await read(source);
    const { url, call } = await start(await LocalRecognizer.fromModel(model, quiet), model.entities);
    const v3 = async (query, verbose = false) =>
      (await call(`${v3Path}?verbose=${verbose}`, { query })).body.prediction.entities;
    const v2 = async (query) => (await call(v2Path, JSON.stringify(query))).body.entities;

    expect(await v3('tickets for 2 adults')).toEqual({ Party: [{ number: [2], Kind: [['adult']] }] });
    expect(await v3('go from leeds to york')).toEqual({ 'Stop::Start': ['leeds'], 'Stop::End': ['york'] });
    expect((await v3('take the last one')).ordinalV2).toEqual([{ offset: 0, relativeTo: 'end' }]);
    expect(await v3('ana silva lives in porto', true)).toMatchObject({
      parent: ['ana silva'],
      geographyV2: [{ value: 'porto', type: 'city' }],
      $instance: { parent: [{ type: 'builtin.personName', role: 'parent', modelTypeId: 2 }] },
    });
    expect((await v2('go from leeds to york')).map(({ type, role }) => [type, role])).toEqual([
      ['Stop::Start', undefined],
      ['Stop::End', undefined],
    ]);
    expect(await v2('ana silva lives in porto')).toEqual([
      { entity: 'ana silva', type: 'builtin.personName', role: 'parent', startIndex: 0, endIndex: 8 },
      { entity: 'porto', type: 'builtin.geographyV2.city', startIndex: 19, endIndex: 23 },
    ]);

    for (const apiVersion of ['v2', 'v3']) {
      const client = new BotbuilderLuis(
        { endpoint: url, applicationId: 'app', endpointKey: 'key' },
        { apiVersion },
      );
      expect((await client.recognize('go from leeds to york')).entities).toMatchObject({ Start: ['leeds'] });
      expect((await client.recognize('ana silva lives in porto')).entities).toMatchObject({
        parent: ['ana silva'],
        geographyV2: [{ location: 'porto', type: 'city' }],
      });
    }
  });
});

it.each([
  ['Porto', 'city'],
  ['New York', 'city'],
  ['Mexico City', 'city'],
  ['portugal', 'countryRegion'],
  ['the U.S.', 'countryRegion'],
  ['Trinidad and Tobago', 'countryRegion'],
  ['new mexico', 'state'],
  ['Antarctica', 'continent'],
])('serves the place %s as a %s', async (text, type) => {
  const entities = [{ entity: 'geographyV2', text, value: text, start: 0, end: text.length, score: 1 }];
  const recognizer = { recognize: async () => ({ text, intent: 'Trip', score: 1, intents: [], entities }) };
  const { call } = await start(recognizer, (await read(lu)).entities);
  const { prediction } = (await call(v3Path, { query: text })).body;
  expect(prediction.entities.geographyV2).toEqual([{ value: text, type }]);
  expect((await call(v2Path, JSON.stringify(text))).body.entities[0].type).toBe(
    `builtin.geographyV2.${type}`,
  );
});
