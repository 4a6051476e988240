import { form, prompt, remembered } from 'turnwise';
import { z } from 'zod';
import { tool } from './tool.js';

const booking = z.object({
  room: z.enum(['Atrium', 'Library', 'Studio']).describe('Which room?'),
  day: z.iso.date().describe('On which day?'),
  time: z.iso.time({ precision: -1 }).describe('At what time?'),
});

// A real bot would call its calendar in steps. This one only keeps a list for each person.
const bookings = remembered('bookings', {
  scope: 'user',
  schema: z.array(booking.extend({ id: z.string() })),
  initial: [],
});

export const tools = {
  listBookings: tool({
    description: "Lists the person's bookings.",
    schema: z.object({}),
    run: (ctx) => ctx.read('bookings', bookings),
  }),

  bookRoom: tool({
    description: 'Books a room. Give only what the person has said: the tool asks them for the rest.',
    schema: booking.partial(),
    async run(ctx, known) {
      const details = await ctx.call('details', form(booking, { known, summary: false }));
      const booked = { ...details, id: await ctx.step('id', ({ key }) => key.slice(0, 8)) };
      await ctx.update('book', bookings, (all) => [...all, booked]);
      return { booked };
    },
  }),

  deleteBooking: tool({
    description: 'Deletes a booking. The tool itself asks the person whether they are sure.',
    schema: z.object({ id: z.string().describe('From listBookings') }),
    async run(ctx, { id }) {
      const found = (await ctx.read('bookings', bookings)).find((other) => other.id === id);
      if (!found) return { error: 'There is no such booking.' };
      // The question is made of what is stored, and only the person can answer it, whatever the model was told.
      const question = `Delete your booking of the ${found.room} on ${found.day} at ${found.time}?`;
      if (!(await ctx.call('sure', prompt.confirm(question)))) return { kept: found };
      await ctx.update('delete', bookings, (all) => all.filter((other) => other.id !== id));
      return { deleted: found };
    },
  }),
};
