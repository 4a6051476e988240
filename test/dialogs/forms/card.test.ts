import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { form } from '../../../dialogs/forms/form.js';
import { prompt } from '../../../dialogs/prompts/prompt.js';
import { drive, fields, known, talk, trip } from './support.js';

const bodyOf = (bot) => bot.replies.at(-1).attachments[0].content.body;

/** What a client submits for a card that nobody touched. */
const untouched = (bot) => Object.fromEntries(bodyOf(bot).map(({ id, value }) => [id, String(value ?? '')]));

async function open(schema, options, settings = {}) {
  const bot = drive(schema, { card: true, ...options }, settings);
  await bot.say('go');
  const inputs = untouched(bot);
  return { bot, submit: (changed = {}) => talk(bot, { value: { ...inputs, ...changed } }) };
}

describe('a form as one card', () => {
  it('has an input for each field, and gives back what it was filled with', async () => {
    const note = '**bold** {{DATE(2017-02-14T06:00:00Z)}}';
    const { bot, submit } = await open(trip, { fields, known: { ...known, note } });
    expect(
      bodyOf(bot).map(({ type, label, isRequired }) => `${type} ${label}${isRequired ? '*' : ''}`),
    ).toEqual([
      'Input.Text From*',
      'Input.Text To*',
      'Input.Date Departure date*',
      'Input.ChoiceSet Round trip*',
      'Input.Date Return date',
      'Input.Number Seats*',
      'Input.ChoiceSet Cabin',
      'Input.ChoiceSet Extras',
      'Input.Text Note',
    ]);
    expect(await submit({ returnDate: 'does not apply', extra: 'x' })).toBe('');
    expect(bot.result).toStrictEqual({ ...known, note });
  });

  it('lists every problem and stays open', async () => {
    const { bot, submit } = await open(trip, { fields, known });
    const reply = await submit({
      from: ' ',
      to: {},
      date: '2026-02-30',
      roundTrip: 'true',
      seats: '0x1',
      cabin: 'cargo',
    });
    expect(reply.split('\n\n')).toEqual([
      'From: This is required.',
      'To: I cannot accept that answer.',
      'Departure date: I cannot accept that answer.',
      'Return date: This is required.',
      'Seats: Please answer with one number.',
      'Cabin: That option is no longer available.',
    ]);
    await submit({ note: '', extras: '' });
    expect(bot.result).toEqual({ ...known, note: undefined, extras: [] });
  });

  it("shows an object's refinement", async () => {
    const { submit } = await open(
      trip.refine(({ from, to }) => from !== to, 'That is no journey.'),
      { fields, known },
    );
    expect(await submit({ to: 'Oslo' })).toBe('That is no journey.');
  });

  it('gives back choices that hold commas or are numbers', async () => {
    const given = { many: ['a,b', 1], one: '1' };
    const values = z.literal(['a', 'b', 'a,b', 1]);
    const { bot, submit } = await open(z.object({ many: z.array(values), one: z.enum(['1', '2']) }), {
      known: given,
    });
    await submit();
    expect(bot.result).toEqual(given);
  });

  it("takes a date-time on the user's clock", async () => {
    const { bot, submit } = await open(
      z.object({ at: z.date() }),
      { known: { at: new Date('2026-03-08T23:30Z') } },
      { timeZone: 'Europe/Oslo' },
    );
    expect(untouched(bot)).toEqual({ at: '2026-03-09', 'at.time': '00:30' });
    expect(await submit({ 'at.time': '' })).toContain('exact time');
    expect(await submit({ at: '2026-03-29', 'at.time': '02:30' })).toContain('clocks go forward');
    await submit({ 'at.time': '09:00' });
    expect(bot.result).toEqual({ at: new Date('2026-03-09T08:00Z') });
  });

  it('asks afterwards for a field with its own prompt', async () => {
    const { submit } = await open(trip, {
      fields: { ...fields, note: { prompt: prompt.text('Say?') } },
      known: { ...known, note: undefined },
    });
    expect(await submit()).toBe('Say?');
  });

  it('takes a card sent before a deploy, and asks for what it lacks', async () => {
    const { bot, submit } = await open(z.object({ a: z.string(), b: z.string() }), {});
    bot.root = () => form(z.object({ a: z.string(), b: z.number(), c: z.boolean() }));
    expect(await submit({ a: 'one', b: 'two' })).toBe('B?');
    await talk(bot, '2', 'no', 'yes');
    expect(bot.result).toEqual({ a: 'one', b: 2, c: false });
  });
});
