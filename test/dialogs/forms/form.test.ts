import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { MisuseError, TooManyAttemptsError } from '../../../dialogs/errors.js';
import { form } from '../../../dialogs/forms/form.js';
import { prompt } from '../../../dialogs/prompts/prompt.js';
import { drive, entity, fields, known, talk, trip } from './support.js';

describe('asking', () => {
  it('asks for each field that applies, then sums up', async () => {
    const bot = drive(trip, { fields });
    const asked: string[] = [];
    for (const said of ['go', 'Oslo', 'Rome', 'Tuesday', 'no', 'two', 'skip', 'wifi and meal', 'no thanks'])
      asked.push(await talk(bot, said));
    expect(
      asked
        .slice(0, -1)
        .map((text) => text.split('\n')[0])
        .join(' '),
    ).toBe('From? To? Departure date? Round trip? Seats? Cabin? Extras? Note?');
    expect(asked.at(-1)).toBe(`Here is what I have:

- **From:** Oslo
- **To:** Rome
- **Departure date:** Tuesday, March 10, 2026
- **Round trip:** No
- **Seats:** 2
- **Cabin:** economy
- **Extras:** meal, wifi
- **Note:** (none)

Is that right?`);
    await bot.say('yes');
    expect(bot.result).toEqual({ ...known, extras: ['meal', 'wifi'], note: undefined });
  });

  it.each([
    [z.date(), 'tomorrow at 3pm', new Date('2026-03-08T14:00Z')],
    [z.iso.datetime(), 'tomorrow at 3pm', '2026-03-08T14:00:00.000Z'],
    [z.literal([10, 20]), '20', 20],
    [z.union([z.literal('a'), z.literal('b')]), 'the second', 'b'],
    [z.literal(true), 'yes', true],
    [z.coerce.number(), 'a dozen', 12],
    [z.string().transform((text) => `${text}!`), 'hi', 'hi!'],
    [z.preprocess(Number, z.number()), 'six', 6],
    [z.string().nullable(), 'skip', null],
    [z.string().nullish(), 'none', undefined],
    [z.number().default(1), 'skip', 1],
    [z.string().default('x'), 'none', 'none'],
    [z.boolean().optional(), 'no', false],
    [z.enum(['Some', 'None']).optional(), 'none', 'None'],
    [z.string().optional(), 'skip the queue', 'skip the queue'],
    [z.string(), 'skip', 'skip'],
    [z.string().optional().nonoptional(), 'skip', 'skip'],
  ])('reads the field of case %#', async (field, said, value) => {
    const bot = drive(z.object({ field }), {}, { timeZone: 'Europe/Oslo' });
    await talk(bot, 'go', said, 'yes');
    expect(bot.result).toEqual({ field: value });
  });

  it.each([
    [z.int(), '1.5', 'en', 'Please give a whole number.'],
    [z.number().positive(), '0', 'en', 'It must be more than 0.'],
    [z.number().max(9), '10', 'de', 'Der Wert darf höchstens 9 sein.'],
    [z.email(), 'ann', 'fr', 'Indiquez une adresse e-mail.'],
    [z.string().min(3), 'a', 'es', 'Es demasiado corto: la longitud mínima es 3.'],
    [z.array(z.enum(['red', 'blue'])).max(1), 'all', 'en', 'Please pick at most 1.'],
    [z.number().max(9, 'Groups must phone.'), '10', 'de', 'Groups must phone.'],
    [
      z.string().refine(() => false, { error: ({ input }) => `No ${input as string}` }),
      '<at>',
      'en',
      'No &lt;at&gt;',
    ],
  ])('says why the schema refuses case %#', async (field, said, locale, message) => {
    const bot = drive(z.object({ field }), {}, { locale });
    await bot.say('go');
    expect((await bot.say(said))[0]).toBe(message);
  });

  it("takes a field's own wording, and a description that is a question", async () => {
    const bot = drive(
      z.object({ name: z.string().describe('Who are you?'), size: z.enum(['s', 'l']).optional() }),
      {
        title: 'Your order',
        confirm: 'Send it?',
        fields: {
          name: { format: (name) => name.toUpperCase() },
          size: {
            label: 'Cup',
            question: ({ name }) => `Size, ${name}?`,
            choices: [{ value: 'l', label: 'Large', synonyms: ['big'] }],
          },
        },
      },
    );
    expect(await talk(bot, 'go')).toBe('Who are you?');
    await bot.say('Ann');
    expect(bot.replies).toEqual([{ text: 'Size, Ann?\n\nYou can say "skip".', choices: ['Large', 'Skip'] }]);
    expect(await talk(bot, 'big')).toBe('Your order\n\n- **Name:** ANN\n- **Cup:** Large\n\nSend it?');
  });

  it("checks a custom prompt's result, and lets no change get past that prompt", async () => {
    const bot = drive(z.object({ code: z.string().length(3) }), {
      fields: { code: { prompt: prompt.text('Code?') } },
    });
    expect(await talk(bot, 'go', 'ab')).toBe('That is too short: the minimum length is 3.\nCode?');
    expect(await talk(bot, 'abc', 'change code to xyz')).toBe('Code?');
  });

  it('nests a form, and shows files by name', async () => {
    const address = z.object({ city: z.string() });
    const bot = drive(z.object({ address, files: z.array(z.any()) }), {
      fields: { address: { prompt: form(address) }, files: { prompt: prompt.attachment('Files?') } },
    });
    const file = { contentType: 'image/png', name: 'a.png', contentUrl: 'https://example.com/?token=1' };
    expect(await talk(bot, 'go', 'Oslo', 'yes', { attachments: [file] })).toContain(
      '**Address:** Oslo\n- **Files:** a.png\n',
    );
  });

  it.each([{}, { prompt: prompt.number('N?') }])('gives up after the attempts', async (own) => {
    const bot = drive(z.object({ n: z.int() }), { fields: { n: { attempts: 2, ...own } } });
    await talk(bot, 'go', '1.5', '2.5');
    expect(() => bot.result).toThrow(TooManyAttemptsError);
  });

  it('does not let a conditional field be skipped unless told to', async () => {
    const ask = (returnDate) =>
      talk(drive(trip, { fields: { returnDate }, known: { ...known, roundTrip: true } }), 'go', 'skip');
    expect(await ask(fields.returnDate)).toMatch(/Return date\?$/);
    expect(await ask({ ...fields.returnDate, skippable: true })).toContain('**Return date:** (none)');
  });

  it("keeps users' text as text in the summary", async () => {
    expect(
      await talk(drive(z.object({ name: z.string() })), 'go', '[a](b) <at>x</at>\n- **Paid:** yes'),
    ).toContain('- **Name:** \\[a\\](b) &lt;at&gt;x&lt;/at&gt; - \\*\\*Paid:\\*\\* yes\n');
  });
});

describe('construction', () => {
  const one = z.object({ a: z.string() });
  it.each([
    [z.object({ a: z.array(z.string()) }), {}, 'fields.a.prompt'],
    [z.object({ a: one }), {}, '"a" is of type object'],
    [z.string(), {}, 'z.object'],
    [z.object({}), {}, 'at least one field'],
    [one, { b: {} }, 'fields.b is not in the schema'],
    [one, { a: { when: () => true } }, '.optional()'],
    [one, { a: { choices: ['x'] } }, 'must be an enum'],
    [z.object({ a: z.enum(['x']) }), { a: { choices: ['y'] } }, 'offers "y"'],
    [z.object({ a: z.string(), b: z.string().describe('A') }), {}, 'fields.b.label'],
  ])('fails with the fix in case %#', (schema, given, fix) => {
    const build = () => form(schema as never, { fields: given });
    expect(build).toThrow(MisuseError);
    expect(build).toThrow(fix);
  });
});

describe('filling in', () => {
  const summary = (entities, options = {}) =>
    talk(drive(trip, { fields, recognition: { entities }, ...options }), 'go');

  it('takes entities by role, name and option, and asks only for the rest', async () => {
    const entities = [
      entity('route', '', { children: [entity('city', 'roma', { role: 'to', value: 'Rome' })] }),
      entity('city', 'Oslo', { role: 'from' }),
      entity('datetimeV2', 'on tuesday', { value: { type: 'date', values: [] } }),
      entity('seats', 'two'),
      entity('cabin', 'coach', { value: 'economy' }),
      entity('extras', 'WiFi'),
      entity('extras', 'meal'),
    ];
    const bot = drive(trip, {
      fields: { ...fields, date: { entity: 'datetimeV2' } },
      recognition: { entities },
      known: { note: 'aisle', from: 'Bergen', to: undefined },
    });
    expect(await talk(bot, 'go')).toBe('Round trip?');
    await talk(bot, 'no', 'yes');
    expect(bot.result).toEqual({ ...known, from: 'Bergen', extras: ['meal', 'wifi'] });
  });

  it('asks when entities disagree, are vague, or could be for two fields', async () => {
    expect(await summary([entity('from', 'Oslo'), entity('from', 'Rome')])).toBe('From?');
    expect(await summary([entity('from', 'Oslo'), entity('from', 'Oslo')])).toBe('To?');
    const cities = { from: { entity: 'city' }, to: { entity: 'city' } };
    expect(await summary([entity('city', 'Oslo')], { fields: cities })).toBe('From?');
    expect(await summary([entity('date', 'next week')], { known: { ...known, date: undefined } })).toBe(
      'Departure date?',
    );
  });

  it('counts "tomorrow" from the message, not from the turn', async () => {
    const bot = drive(z.object({ day: z.iso.date() }), {
      recognition: { entities: [entity('day', 'tomorrow')] },
    });
    expect(await talk(bot, { text: 'go', timestamp: new Date('2026-01-01T12:00Z') })).toContain(
      'January 2, 2026',
    );
  });

  it('says once why a value was not taken', async () => {
    const bot = drive(trip, { fields, known: { ...known, seats: 20 } });
    expect(await talk(bot, 'go')).toBe('Seats: It must be at most 9.\nSeats?');
    expect(await talk(bot, '3')).toMatch(/^Here is/);
  });
});

describe('refinements', () => {
  it("shows an object's, and takes no yes until it is met", async () => {
    const range = z
      .object({ low: z.number(), high: z.number() })
      .refine(({ low, high }) => low < high, { path: ['high'], error: 'It must be above the low.' })
      .transform(({ low, high }) => high - low);
    const bot = drive(range);
    expect(await talk(bot, 'go', '5', '3')).toMatch(
      /High: It must be above the low.\n\nWhat would you like to change\?$/,
    );
    expect(await talk(bot, 'yes')).toMatch(/^Something has to change/);
    await talk(bot, 'Low', '1', 'yes');
    expect(bot.result).toBe(2);
  });

  it('runs an async one when answered, shown and confirmed, but not on replay', async () => {
    const free = vi.fn(async () => true);
    const bot = drive(z.object({ seat: z.string().refine(free, 'Taken.'), a: z.string(), b: z.string() }));
    await talk(bot, 'go', '1A', 'a');
    expect(free).toHaveBeenCalledOnce();
    await bot.say('b');
    free.mockResolvedValue(false);
    expect(await talk(bot, 'yes')).toContain('Seat: Taken.');
  });
});

describe('deploys', () => {
  const of = (names) => z.object(Object.fromEntries(names.map((name) => [name, z.string()])));

  it('never repeats a question or misplaces an answer', async () => {
    const names = fc.shuffledSubarray(['a', 'b', 'c', 'd'], { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(names, names, fc.nat(4), async (before, after, turns) => {
        const bot = drive(of(before));
        const answered: string[] = [];
        const answer = async () => {
          const { question } = bot.pending!;
          if (typeof question === 'string') answered.push(question);
          await bot.say(typeof question === 'string' ? question.toLowerCase() : 'yes');
        };
        await bot.say('go');
        for (let turn = 0; turn < Math.min(turns, before.length); turn++) await answer();
        bot.root = () => form(of(after));
        while (bot.pending) await answer();
        expect(bot.result).toEqual(Object.fromEntries(after.map((name) => [name, `${name}?`])));
        expect(answered).toEqual([...new Set(answered)]);
      }),
    );
  });

  it('shows the summary again when it has gained a field', async () => {
    const bot = drive(of(['a']));
    await talk(bot, 'go', 'one');
    bot.root = () => form(of(['a', 'b']));
    expect(await talk(bot, 'yes')).toBe('B?');
    expect(await talk(bot, 'two')).toContain('**B:** two');
  });

  it('asks again for a retyped field, though it was known and then changed', async () => {
    const bot = drive(of(['a']), { known: { a: 'one' } });
    await talk(bot, 'go', 'change a to two');
    bot.root = () => form(z.object({ a: z.number() }));
    expect(await talk(bot, 'yes')).toBe('A?');
    await talk(bot, '3', 'yes');
    expect(bot.result).toEqual({ a: 3 });
  });
});
