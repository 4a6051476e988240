import { expectTypeOf } from 'vitest';
import { z } from 'zod';
import type { Dialog } from '../../../dialogs/dialog.js';
import { form } from '../../../dialogs/forms/form.js';
import { prompt } from '../../../dialogs/prompts/prompt.js';

const order = z.object({
  size: z.enum(['S', 'L']).default('S'),
  toppings: z.array(z.enum(['ham', 'egg'])),
  code: z.string().transform(Number),
  at: z.date().optional(),
});

expectTypeOf(form(order)).toEqualTypeOf<
  Dialog<{ size: 'S' | 'L'; toppings: ('ham' | 'egg')[]; code: number; at?: Date | undefined }>
>();
expectTypeOf(form(order.refine(() => true).transform(({ code }) => code))).toEqualTypeOf<Dialog<number>>();

form(order, {
  known: { code: '7', toppings: undefined },
  fields: {
    size: { choices: ['S', { value: 'L', label: 'Large' }] },
    toppings: { choices: ['ham'], format: (toppings) => toppings.join() },
    code: { prompt: ({ size }) => prompt.text(size ?? '') },
    at: {
      prompt: prompt.dateTime('When?'),
      format: (at) => at.toISOString(),
      when: ({ size }) => {
        expectTypeOf(size).toEqualTypeOf<'S' | 'L' | undefined>();
        return size === 'L';
      },
    },
  },
});

// @ts-expect-error A form is made of an object.
form(z.string());
// @ts-expect-error There is no such field.
form(order, { fields: { colour: {} } });
// @ts-expect-error A known value is the schema's input.
form(order, { known: { code: 7 } });
// @ts-expect-error The enum has no such value.
form(order, { fields: { size: { choices: ['M'] } } });
// @ts-expect-error The prompt gives another type.
form(order, { fields: { code: { prompt: prompt.number('Code?') } } });
