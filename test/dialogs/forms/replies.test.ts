import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { CancelledError } from '../../../dialogs/errors.js';
import { form } from '../../../dialogs/forms/form.js';
import { drive, fields, known, talk, trip } from './support.js';

/** Finds the cities that it knows, and takes their field from the word before; with none, it guesses the destination. */
const recognizer = {
  entityNames: ['from', 'to'],
  recognize: async (text) => ({
    text,
    intent: 'None',
    score: 1,
    intents: [],
    entities: [...text.matchAll(/(?<=(from |of )?)(Oslo|Rome|Paris)/g)].map(
      ({ 0: city, 1: before, index }) => ({
        entity: before ? 'from' : 'to',
        text: city,
        value: city,
        start: index,
        end: index + city.length,
        score: 0.9,
      }),
    ),
  }),
};

const journey = z.object({
  from: z.string(),
  to: z.string().optional(),
  departure: z.iso.date().optional(),
  time: z.iso.time().optional(),
  returnDate: z.iso.date().optional(),
  seats: z.int().max(9).optional(),
  cabin: z.enum(['economy', 'business']).optional(),
  note: z.string().optional(),
});

async function filled(...said) {
  const bot = drive(journey, { recognizer, summary: false, fields: { returnDate: { after: 'departure' } } });
  await bot.start();
  await talk(bot, ...said);
  if (bot.pending) await bot.say("that's all");
  return bot.result;
}

describe('with a recognizer', () => {
  it.each([
    ["I'm flying out of Oslo", { from: 'Oslo' }],
    ['Oslo', { from: 'Oslo' }],
    ["I'm flying out of Tromsø this time", { from: 'Tromsø' }],
    ['The Hague', { from: 'The Hague' }],
    ['not from Paris, from Oslo', { from: 'Oslo' }],
    [
      'from Oslo to Rome on Friday at 7pm, 3 people in business',
      { from: 'Oslo', to: 'Rome', departure: '2026-03-13', time: '19:00', seats: 3, cabin: 'business' },
    ],
    [
      'from Oslo, returning April 9 and departing April 2',
      { from: 'Oslo', departure: '2026-04-02', returnDate: '2026-04-09' },
    ],
    [
      'from Oslo, from April 2 until the 9th',
      { from: 'Oslo', departure: '2026-04-02', returnDate: '2026-04-09' },
    ],
    ['from Oslo with 2 bags, and is there a flight on Friday?', { from: 'Oslo' }],
  ])('"%s" fills what it names', async (said, values) => {
    expect(await filled(said)).toEqual(values);
  });

  it('asks again for its own field when a reply fills only others', async () => {
    const bot = drive(journey, { recognizer });
    await bot.start();
    expect(await talk(bot, 'to Rome')).toBe('To: Rome\nFrom?');
    expect(await talk(bot, 'Oslo')).toMatch(/^Departure\?/);
  });

  it('keeps free text whole, whatever it holds', async () => {
    const note = 'meet me in Paris on Friday, 2 people';
    expect(await filled('Oslo', ...Array(6).fill('skip'), note)).toEqual({ from: 'Oslo', note });
  });

  it('says so when a reply changes an earlier answer, or when the schema refuses a value', async () => {
    const bot = drive(journey, { recognizer });
    await bot.start();
    expect(await talk(bot, 'Oslo', 'Rome', 'actually from Paris, 12 seats')).toMatch(
      /^From: Paris\nSeats: It must be at most 9.\nDeparture\?/,
    );
  });

  it('reads the message that it is forwarded', async () => {
    const bot = drive(trip, { recognizer, fields });
    expect(await talk(bot, 'two tickets from Oslo to Rome on Tuesday, returning Friday')).toMatch(/^Cabin\?/);
    await talk(bot, 'skip', 'meal', 'skip', 'yes');
    expect(bot.result).toEqual({ ...known, note: undefined, roundTrip: true, returnDate: '2026-03-13' });
  });

  it('goes on without a recognizer that fails', async () => {
    const down = { entityNames: ['from'], recognize: () => Promise.reject(new Error('down')) };
    const bot = drive(z.object({ from: z.string() }), { recognizer: down, summary: false });
    await bot.start();
    await bot.say('from Oslo please');
    expect(bot.result).toEqual({ from: 'Oslo' });
  });
});

describe('any form', () => {
  it.each(['not sure yet', 'hmm wait', "I don't know"])('takes "%s" for no value', async (said) => {
    expect(await talk(drive(z.object({ name: z.string() })), 'go', said)).toBe(
      'I need a definite answer.\nName?',
    );
  });

  it.each(['Later', 'PST', '"not sure"', 'wait for the courier'])('takes "%s" as text', async (said) => {
    const bot = drive(z.object({ name: z.string() }), { summary: false });
    await talk(bot, 'go', said);
    expect(bot.result).toEqual({ name: said });
  });

  it.each([
    [z.iso.time(), '15:30'],
    [z.iso.time({ precision: 0 }), '15:30:00'],
  ])('reads and shows a time (case %#)', async (at, value) => {
    const bot = drive(z.object({ at }));
    expect(await talk(bot, 'go', 'half past three in the afternoon')).toContain('**At:** 3:30 PM');
    await bot.say('yes');
    expect(bot.result).toEqual({ at: value });
  });

  it('shows the summary that was left out if the schema refuses the whole', async () => {
    const range = z
      .object({ low: z.number(), high: z.number() })
      .refine(({ low, high }) => low < high, 'Out of order.');
    expect(await talk(drive(range, { summary: false }), 'go', '5', '3')).toContain('Out of order.');
  });

  it('refuses an `after` that names no earlier date', () => {
    expect(() => form(journey, { fields: { departure: { after: 'returnDate' } } })).toThrow(
      'fields.departure.after',
    );
  });

  const followUps = [[['no']], [['change the date']], [['change the note']], [['make it 3 nights']]];

  it.each(followUps)('after %j, "book it" ends with what the summary showed', async (said) => {
    const bot = drive(trip, { fields, known });
    await talk(bot, 'go', ...said, 'book it');
    expect(bot.result).toEqual(known);
  });

  it.each([[[]], ...followUps])('after %j, "cancel my booking" cancels', async (said) => {
    const bot = drive(trip, { fields, known });
    await talk(bot, 'go', ...said, 'please cancel my booking');
    expect(() => bot.result).toThrow(CancelledError);
  });

  it('shows the summary again when "book it" comes after a change that it has not shown', async () => {
    const bot = drive(trip, { fields, known });
    expect(await talk(bot, 'go', '3 seats, and change the date', 'book it')).toContain('**Seats:** 3');
  });

  it('knows the words of its own title and closing question', async () => {
    const options = { title: 'Your loan', confirm: 'Shall I file it?', known: { amount: 5 } };
    const [filed, cancelled] = [0, 1].map(() => drive(z.object({ amount: z.number() }), options));
    await talk(filed, 'go', 'no', 'just file it');
    await talk(cancelled, 'go', 'no', 'cancel the loan');
    expect(filed.result).toEqual({ amount: 5 });
    expect(() => cancelled.result).toThrow(CancelledError);
  });

  it('does not take "yep, book it" for a note', async () => {
    const bot = drive(trip, { fields, known });
    await talk(bot, 'go', 'change the note', 'yep, book it');
    expect(bot.result).toEqual(known);
  });

  it.each([
    ['no wait, can we go on the 15th instead', /April 15[^]*Insured\?/],
    ['no, and make it April 15 instead', /April 15[^]*Back\?/],
  ])('at a yes-or-no question, %j changes the day that was given', async (said, reply) => {
    const schema = z.object({ out: z.iso.date(), insured: z.boolean(), back: z.iso.date() });
    expect(await talk(drive(schema, { known: { out: '2026-04-14' } }), 'go', said)).toMatch(reply);
  });

  it('keeps the month of a date and time when only its day is changed', async () => {
    const bot = drive(z.object({ at: z.date() }), { known: { at: new Date('2026-05-14T12:00Z') } });
    expect(await talk(bot, 'go', 'make it the 20th at 3pm')).toContain('May 20');
  });

  it('does not take "book it" for a required answer', async () => {
    expect(await talk(drive(trip, { fields }), 'go', 'book it')).toBe('I need this answer first.\nFrom?');
  });
});
