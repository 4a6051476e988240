import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conventionsOf } from '../../../recognizers/prebuilt/conventions.js';
import { extractors } from '../../../recognizers/prebuilt/extractors.js';
import { findPrebuilt } from '../../../recognizers/prebuilt/find-prebuilt.js';
import { PrebuiltThread } from '../../../recognizers/prebuilt/thread.js';

const now = new Date('2026-03-07T02:30:00Z');
const found = async (type, text, options = {}) =>
  (await findPrebuilt([type], text, { now, ...options })).map((entity) => [entity.text, entity.value]);
const day = (value) => ({ type: 'date', values: [{ timex: value, type: 'date', value }] });

test.each([
  ['number', 'Twenty One', 21],
  ['number', '٤٢', 42],
  ['ordinal', 'third', 3],
  ['money', '$5.50', { value: 5.5, unit: 'Dollar' }],
  ['percentage', '12.5 percent', { value: 12.5, unit: '%' }],
  ['age', '30 years old', { value: 30, unit: 'Year' }],
  ['dimension', '3 km', { value: 3, unit: 'Kilometer' }],
  ['temperature', '20 degrees Celsius', { value: 20, unit: 'C' }],
  ['email', 'Some.One@Example.com', 'Some.One@Example.com'],
  ['phonenumber', '425-555-0100', '425-555-0100'],
  ['url', 'https://example.com/Path', 'https://example.com/Path'],
  ['datetimeV2', 'Tomorrow', day('2026-03-08')],
  [
    'datetimeV2',
    'next week',
    {
      type: 'daterange',
      values: [{ timex: '2026-W11', type: 'daterange', start: '2026-03-09', end: '2026-03-16' }],
    },
  ],
])('finds the %s %s', async (type, text, value) => {
  const before = 'İİİ 😀\n say  ';
  expect(await findPrebuilt([type], `${before}${text} please`, { now })).toEqual([
    { entity: type, text, start: before.length, end: before.length + text.length, value, score: 1 },
  ]);
});

test.each([
  ['de-DE', '1.250,5'],
  ['fr-FR', '1250,5'],
  ['es-MX', '1,250.5'],
  ['es-ES', '1.250,5'],
  ['not a locale', '1,250.5'],
])('reads the marks of %s', async (locale, text) => {
  expect(await found('number', text, { locale })).toEqual([[text, 1250.5]]);
});

test.each([
  ['03/04/2026', { locale: 'en-US' }, '2026-03-04'],
  ['03/04/2026', { locale: 'en-AU' }, '2026-04-03'],
  ['03.04.2026', { locale: 'de-DE' }, '2026-04-03'],
  ['demain', { locale: 'fr-CA' }, '2026-03-08'],
  ['明天', { locale: 'zh-CN' }, '2026-03-08'],
  ['today', { timeZone: 'America/Los_Angeles' }, '2026-03-06'],
  ['today', { timeZone: '-03:00' }, '2026-03-06'],
  ['today', { timeZone: 'Mars/Olympus' }, '2026-03-07'],
])('resolves %s with %j', async (text, options, date) => {
  expect(await found('datetimeV2', text, options)).toEqual([[text, day(date)]]);
});

test('leaves out unknown types and matches that have no value', async () => {
  expect(await findPrebuilt(['personName', '__proto__', 'constructor'], 'Ada has 3')).toEqual([]);
  expect(await findPrebuilt(['money', 'ordinal', 'number'], 'the last dollars, 1e400')).toEqual([]);
});

test('offsets fit any text', async () => {
  const pieces = fc.constantFrom(
    'İ',
    'ß',
    '😀',
    '\n',
    '  ',
    '５',
    '$5',
    '7%',
    'two',
    'May 9',
    '3 km',
    'a@b.com',
    ',',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(pieces, { maxLength: 8 }), async (words) => {
      const text = words.join(' ');
      for (const entity of await findPrebuilt(Object.keys(extractors), text, { now })) {
        expect(entity.text).toBe(text.slice(entity.start, entity.end).trim());
        expect(entity.text).toMatch(/[\d５]|two|May|a@b/);
      }
    }),
  );
});

test('reads only the start of a long text, and never half a number', async () => {
  expect(await found('number', `7${' '.repeat(996)}123456 ${'8 '.repeat(1e6)}`)).toEqual([['7', 7]]);
  expect(await found('number', '1 '.repeat(400))).toHaveLength(120);
});

test('one caller can give up without disturbing another', async () => {
  const controller = new AbortController();
  const first = findPrebuilt(['number'], 'one', { signal: controller.signal });
  const second = found('number', 'two');
  controller.abort(new Error('gave up'));
  await expect(first).rejects.toThrow('gave up');
  expect(await second).toEqual([['two', 2]]);
});

const job = { types: ['number'], text: 'two', conventions: conventionsOf(), wallClock: 0 };

test('a job that takes too long is a typed error', async () => {
  await expect(new PrebuiltThread(0).run(job)).rejects.toMatchObject({
    name: 'RecognizerError',
    code: 'timeout',
  });
});

test('the job after a crash gets a new thread', async () => {
  const thread = new PrebuiltThread(50_000);
  await expect(thread.run({ ...job, types: ['missing'] })).rejects.toMatchObject({ code: 'failed' });
  expect(await thread.run(job)).toMatchObject([{ value: 2 }]);
});

test("ignores the process's zone, and lets the process end", async () => {
  const module = new URL('../../../dist/modules/recognizers/prebuilt/find-prebuilt.js', import.meta.url);
  // In New York it is still the day before, and the clocks skip the time asked for.
  const script = `import { findPrebuilt } from '${module.href}';
    const [{ value }] = await findPrebuilt(['datetimeV2'], 'tomorrow at 2:30am', { now: new Date(${now.getTime()}) });
    console.log(value.values[0].value);`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    env: { TZ: 'America/New_York' },
  });
  expect(stdout.trim()).toBe('2026-03-08 02:30:00');
});

test.each([
  ['en-US', 'next one', 1, 'current'],
  ['en-US', 'previous one', -1, 'current'],
  ['en-US', 'current one', 0, 'current'],
  ['en-US', 'last', 0, 'end'],
  ['en-US', 'next to last', -1, 'end'],
  ['en-US', 'second to last', -1, 'end'],
  ['en-US', 'one before last', -1, 'end'],
  ['en-US', 'third from the last', -2, 'end'],
  ['en-US', 'the one before the last one', -1, 'end'],
  ['es-ES', 'penúltimo', -1, 'end'],
  ['es-ES', 'siguiente', 1, 'current'],
  ['fr-FR', 'dernier', 0, 'end'],
  ['pt-BR', 'anterior', -1, 'current'],
])('in %s, only ordinalV2 takes "%s", as %i from the %s', async (locale, text, offset, relativeTo) => {
  expect(await findPrebuilt(['ordinal', 'ordinalV2'], text, { locale })).toMatchObject([
    { entity: 'ordinalV2', text, value: { offset, relativeTo } },
  ]);
});

test('"first to last" is two ordinals', async () => {
  const found = await findPrebuilt(['ordinalV2'], 'first to last');
  expect(found.map(({ value }) => value)).toEqual([1, { offset: 0, relativeTo: 'end' }]);
});
