import { z } from 'zod';
import { form } from '../../../dialogs/forms/form.js';
import { Driver } from '../driver.js';

export const drive = (schema, options = {}, settings = {}) =>
  new Driver(() => form(schema, options), settings);

/** Says each in turn, and gives the replies to the last as one text. */
export async function talk(bot, ...messages) {
  let replies = [];
  for (const message of messages) replies = await bot.say(message);
  return replies.join('\n');
}

export const entity = (name, text, more = {}) => ({
  entity: name,
  text,
  value: text,
  start: 0,
  end: text.length,
  score: 1,
  ...more,
});

export const trip = z.object({
  from: z.string(),
  to: z.string(),
  date: z.iso.date().describe('Departure date'),
  roundTrip: z.boolean(),
  returnDate: z.iso.date().optional(),
  seats: z.int().min(1).max(9),
  cabin: z.enum(['economy', 'business', 'first']).default('economy'),
  extras: z.array(z.enum(['meal', 'wifi', 'lounge'])),
  note: z.string().optional(),
});

export const fields = { returnDate: { when: ({ roundTrip }) => roundTrip === true } };

/** The driver's today is Saturday, 7 March 2026. */
export const known = {
  from: 'Oslo',
  to: 'Rome',
  date: '2026-03-10',
  roundTrip: false,
  seats: 2,
  cabin: 'economy',
  extras: ['meal'],
  note: 'aisle',
};
