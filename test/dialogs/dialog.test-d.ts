import { expectTypeOf } from 'vitest';
import { z } from 'zod';
import { Dialog, type DialogContext } from '../../dialogs/dialog.js';
import { IntentDialog, type IntentHandlers } from '../../dialogs/intent-dialog.js';
import { remembered } from '../../dialogs/remembered.js';
import { task } from '../../dialogs/task.js';
import type { Recognizer } from '../../recognizers/recognizer.js';

type Intent = 'Add' | 'Find';
declare const ctx: DialogContext;
declare const recognizer: Recognizer<Intent>;

class Add extends Dialog<{ title: string }> {
  async run() {
    return { title: 'milk' };
  }
}

expectTypeOf(await ctx.call('add', new Add())).toEqualTypeOf<{ title: string }>();
expectTypeOf(await ctx.forward('add', new Add())).toEqualTypeOf<{ title: string }>();
expectTypeOf(await ctx.step('load', async () => [1])).toEqualTypeOf<number[]>();
expectTypeOf((await ctx.recognize('intent', recognizer)).intent).toEqualTypeOf<Intent | 'None'>();
expectTypeOf(
  await ctx.loop('sum', 0, async (_, sum) => (sum < 3 ? { next: sum + 1 } : { done: String(sum) })),
).toEqualTypeOf<string>();

const count = remembered('count', { scope: 'user', schema: z.number(), initial: 0 });
expectTypeOf(await ctx.read('count', count)).toEqualTypeOf<number>();
// @ts-expect-error -- the value is a number
await ctx.update('count', count, () => 'one');

const remind = task('remind', z.object({ title: z.string() }), () => undefined);
// @ts-expect-error -- the payload lacks its title
await ctx.schedule('later', remind, {}, { afterMs: 1 });

export class WrongResult extends Dialog<number> {
  // @ts-expect-error -- it promised a number
  async run() {
    return 'one';
  }
}

export class Misspelled extends IntentDialog<void, Intent> {
  recognizer = recognizer;
  intents: IntentHandlers<void, Intent> = {
    // @ts-expect-error -- there is no such intent
    Fnid: () => undefined,
    None: () => undefined,
  };
}

// @ts-expect-error -- a handler gives the dialog's result
export const wrongHandler: IntentHandlers<number, Intent> = { Add: () => 'one', None: () => 0 };
// @ts-expect-error -- None is required
export const withoutNone: IntentHandlers<void, Intent> = { Add: () => undefined };
