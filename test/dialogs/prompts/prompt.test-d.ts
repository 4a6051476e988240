import { expectTypeOf } from 'vitest';
import { z } from 'zod';
import type { Dialog } from '../../../dialogs/dialog.js';
import type { Attachment } from '../../../dialogs/message.js';
import { prompt } from '../../../dialogs/prompts/prompt.js';

expectTypeOf(prompt.text('?')).toEqualTypeOf<Dialog<string>>();
expectTypeOf(prompt.confirm('?')).toEqualTypeOf<Dialog<boolean>>();
expectTypeOf(prompt.number('?', { validate: z.int().min(1) })).toEqualTypeOf<Dialog<number>>();
expectTypeOf(prompt.date('?', { lean: 'past' })).toEqualTypeOf<Dialog<string>>();
expectTypeOf(prompt.dateTime('?')).toEqualTypeOf<Dialog<Date>>();
expectTypeOf(prompt.attachment('?')).toEqualTypeOf<Dialog<Attachment[]>>();

expectTypeOf(prompt.choice('?', ['Tea', 'Coffee'])).toEqualTypeOf<Dialog<'Tea' | 'Coffee'>>();
expectTypeOf(prompt.choice('?', ['Tea', { value: 'xl', label: 'Large', synonyms: ['big'] }])).toEqualTypeOf<
  Dialog<'Tea' | 'xl'>
>();
expectTypeOf(prompt.choice('?', [1, { value: 2, label: 'Both' }])).toEqualTypeOf<Dialog<1 | 2>>();
expectTypeOf(prompt.choice('?', 'a b'.split(' '))).toEqualTypeOf<Dialog<string>>();
expectTypeOf(prompt.multiChoice('?', ['Ham', 'Egg'])).toEqualTypeOf<Dialog<('Ham' | 'Egg')[]>>();

prompt.choice('?', ['Tea', 'Coffee'], {
  validate: (drink) => {
    expectTypeOf(drink).toEqualTypeOf<'Tea' | 'Coffee'>();
    return drink === 'Tea' || 'We are out of coffee.';
  },
});

expectTypeOf(prompt.card({}, z.object({ seats: z.number(), note: z.string().optional() }))).toEqualTypeOf<
  Dialog<{ seats: number; note?: string | undefined }>
>();

// @ts-expect-error The schema must be for the prompt's type.
prompt.number('?', { validate: z.string() });
// @ts-expect-error Only dates lean.
prompt.text('?', { lean: 'past' });
