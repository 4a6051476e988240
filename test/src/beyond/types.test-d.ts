import { expectTypeOf } from 'vitest';
import { z } from 'zod';
import {
  event,
  prompt,
  task,
  type Bot,
  type DialogContext,
  type Posted,
  type Task,
} from '../../../src/index.js';

declare const ctx: DialogContext;
declare const bot: Bot;

const approve = task('approve', z.object({ amount: z.number() }), (ctx, { amount }) =>
  ctx.call('size', prompt.choice(`${amount}?`, ['all', 'half'] as const)),
);
const count = task('count', z.string(), (_, text) => text.length);
const paid = event('paid', z.object({ reference: z.string() }));

expectTypeOf(ctx.ask('a', { user: 'u' }, approve, { amount: 1 })).toEqualTypeOf<Promise<'all' | 'half'>>();
expectTypeOf(ctx.ask('a', { teamsChannel: 'c' }, count, 'text')).toEqualTypeOf<Promise<number>>();
expectTypeOf(ctx.waitFor('w', paid, 7)).toEqualTypeOf<Promise<{ reference: string }>>();
expectTypeOf(ctx.post('p', 'text')).toEqualTypeOf<Promise<Posted>>();
// Written before tasks had results.
expectTypeOf(task<string>('old', z.string(), () => 1)).toEqualTypeOf<Task<string>>();
expectTypeOf(count).toExtend<Task<string>>();

// @ts-expect-error The payload is the task's.
expectTypeOf(ctx.ask('a', { user: 'u' }, approve, { amount: '1' }));
// @ts-expect-error An email address is no destination.
expectTypeOf(ctx.ask('a', { email: 'u' }, approve, { amount: 1 }));
// @ts-expect-error The payload is the event's.
expectTypeOf(bot.emit(paid, 'key', { reference: 1 }));
// @ts-expect-error A task is no event.
expectTypeOf(ctx.waitFor('w', count, 'key'));
// @ts-expect-error The payload is the task's.
expectTypeOf(bot.startTask({ user: 'u' }, count, 1, { id: 'once' }));
// @ts-expect-error The handle must be awaited.
ctx.edit(ctx.post('p', 'text'), 'new');
