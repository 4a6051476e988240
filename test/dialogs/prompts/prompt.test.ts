import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { dialogFrom } from '../../../dialogs/dialog-from.js';
import { MisuseError, TimeoutError, TooManyAttemptsError } from '../../../dialogs/errors.js';
import { prompt } from '../../../dialogs/prompts/prompt.js';
import { Driver } from '../driver.js';
import { asked } from './support.js';

const file = { contentType: 'image/png', name: 'cat.png' };

test.each([
  ['text', ' ', 'Please type your answer.', ' buy milk ', 'buy milk'],
  ['confirm', 'purple', 'Please answer yes or no.', 'sure', true],
  ['number', 'purple', 'Please answer with one number.', 'twelve', 12],
  ['date', 'next week', 'I need the exact day.', 'tomorrow', '2026-03-08'],
  ['dateTime', 'Monday at 4', 'Please say whether that is am or pm.', 'pm', new Date('2026-03-09T16:00Z')],
  ['attachment', 'here', 'Please attach a file.', { attachments: [file] }, [file]],
])('%s says what was missing, asks again, and gives the answer', async (kind, bad, problem, good, value) => {
  const chat = await asked(() => prompt[kind]('Well?'));
  expect(await chat.say(bad)).toEqual([problem, 'Well?']);
  expect(await chat.say(good)).toEqual([]);
  expect(chat.result).toEqual(value);
});

test("reads an answer in its own message's time, zone and locale", async () => {
  const chat = await asked(() => prompt.date('Wann?', { lean: 'past' }), { locale: 'de-DE' });
  await chat.say({ text: 'Montag', timestamp: new Date('2026-05-03T23:00Z'), timeZone: '+02:00' });
  expect(chat.result).toBe('2026-05-04');
});

test("speaks an app's own language", async () => {
  const nl = { prompts: { yes: ['ja'], yesLabel: 'Jazeker', noLabel: 'Nee', needYesOrNo: 'Ja of nee?' } };
  const chat = await asked(() => prompt.confirm('Zeker?'), { locale: 'nl-BE', languages: { nl } });
  expect(chat.replies).toEqual([{ text: 'Zeker?', choices: ['Jazeker', 'Nee'] }]);
  expect(await chat.say('paars')).toEqual(['Ja of nee?', 'Zeker?']);
  await chat.say('Ja!');
  expect(chat.result).toBe(true);
});

test('gives up after its attempts', async () => {
  const chat = await asked(() => prompt.confirm('Sure?', { attempts: 2, retry: 'Pardon?' }));
  expect(await chat.say('purple')).toEqual(['Pardon?', 'Sure?']);
  expect(await chat.say('green')).toEqual([]);
  expect(() => chat.result).toThrow(new TooManyAttemptsError(2));
});

test('has one time limit for all attempts', async () => {
  const chat = await asked(() => prompt.number('How many?', { timeoutMs: 60_000 }));
  const start = chat.now.getTime();
  chat.now = new Date(start + 50_000);
  await chat.say('purple');
  await chat.expire();
  expect(chat.now.getTime()).toBe(start + 60_000);
  expect(() => chat.result).toThrow(TimeoutError);
});

test('keeps no more state after many failed attempts than after a few', async () => {
  const chat = await asked(() => prompt.choice('Which?', ['Tea', 'Coffee']));
  const sizeAfter = async (count) => {
    for (let turn = 0; turn < count; turn++) await chat.say('purple');
    return chat.stored!.length;
  };
  const early = await sizeAfter(10);
  // Counters gain a digit.
  expect(await sizeAfter(200)).toBeLessThan(early + 30);
});

test.each([
  ['kind', () => prompt.text('How many?')],
  ['version', () => prompt.number('How many?', { version: 2 })],
])('asks again when a deploy changes its %s', async (_change, changed) => {
  const calling = (ask) => () => ({ run: (ctx) => ctx.call('count', ask()) });
  const chat = await asked(calling(() => prompt.number('How many?')));
  chat.root = calling(changed);
  expect(await chat.say('3')).toEqual(['How many?']);
});

test.each([{ attempts: 0 }, { attempts: 1.5 }, { attempts: NaN }, { timeoutMs: -1 }])(
  'refuses %o',
  (options) => {
    expect(() => prompt.text('?', options)).toThrow(MisuseError);
  },
);

describe('validate', () => {
  test("shows a schema's message in spite of retry, and gives its output", async () => {
    const validate = z.string().min(3, 'Three letters or more.').toUpperCase();
    const chat = await asked(() => prompt.text('Code?', { validate, retry: 'Pardon?' }));
    expect(await chat.say('ab')).toEqual(['Three letters or more.', 'Code?']);
    await chat.say('abc');
    expect(chat.result).toBe('ABC');
  });

  test('runs a function once for each answer that was understood', async () => {
    const validate = vi.fn(async (count) => (count === 0 ? false : count < 5 || 'Too many.'));
    const chat = await asked(() => ({
      run: async (ctx) => [
        await ctx.call('count', prompt.number('How many?', { validate })),
        await ctx.receive('more'),
      ],
    }));
    expect(await chat.say('9')).toEqual(['Too many.', 'How many?']);
    expect(await chat.say('0')).toEqual([
      'I cannot accept that answer.',
      'To stop, say "cancel".',
      'How many?',
    ]);
    for (const text of ['purple', '2', 'bye']) await chat.say(text);
    expect(validate.mock.calls.map(([count]) => count)).toEqual([9, 0, 2]);
    expect(chat.result[0]).toBe(2);
  });

  test('a time said after a refusal stays on the day that was named', async () => {
    const validate = (time) => time.getUTCHours() >= 9 || 'We open at nine.';
    const chat = await asked(() => prompt.dateTime('When?', { validate }));
    await chat.say('Monday at 7am');
    await chat.say('3pm');
    expect(chat.result).toEqual(new Date('2026-03-09T15:00Z'));
  });
});

describe('a forwarded message', () => {
  const count = () =>
    prompt.number('How many?', { attempts: 1, validate: z.number().max(9, 'Nine at most.') });

  test('is the answer if it can be', async () => {
    const chat = new Driver(count);
    expect(await chat.say('3 please')).toEqual([]);
    expect(chat.result).toBe(3);
  });

  test.each([
    ['book tickets', ['How many?']],
    ['12', ['Nine at most.', 'How many?']],
  ])('"%s" uses no attempt', async (text, replies) => {
    const chat = new Driver(count);
    expect(await chat.say(text)).toEqual(replies);
    await chat.say('4');
    expect(chat.result).toBe(4);
  });
});

describe('prompt.optional', () => {
  const due = () => prompt.optional(prompt.date('When is it due?', { validate: z.iso.date() }));

  test.each([
    'skip',
    'no date',
    'whenever',
    'doesnt matter',
    'not sure, skip it',
    "it doesn't have a due date",
    'none, thanks',
  ])('"%s" gives no value', async (text) => {
    const chat = await asked(due);
    expect(await chat.say(text)).toEqual([]);
    expect(chat.result).toBeUndefined();
  });

  test.each(['not Friday', "I don't know", 'not before the move'])(
    '"%s" is asked again, with a hint',
    async (text) => {
      expect(await (await asked(due)).say(text)).toEqual([
        expect.stringContaining('"skip"'),
        'When is it due?',
      ]);
    },
  );

  test('leaves "no" to a yes-or-no question', async () => {
    const chat = await asked(() => prompt.optional(prompt.confirm('Sure?')));
    await chat.say('no');
    expect(chat.result).toBe(false);
  });

  test('refuses what is no prompt', () => {
    expect(() => prompt.optional(dialogFrom(() => 1))).toThrow(MisuseError);
  });
});
