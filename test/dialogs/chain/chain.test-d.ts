import { expectTypeOf } from 'vitest';
import { Chain } from '../../../dialogs/chain/chain.js';
import type { Dialog } from '../../../dialogs/dialog.js';
import type { Message } from '../../../dialogs/message.js';
import { prompt } from '../../../dialogs/prompts/prompt.js';
import type { Recognition, Recognizer } from '../../../recognizers/recognizer.js';

declare const recognizer: Recognizer<'Add' | 'Find'>;
declare const untyped: Recognizer;
const start = Chain.fromMessage();
const count = prompt.number('How many?');

expectTypeOf(start).toExtend<Dialog<Message>>();
expectTypeOf(start).not.toHaveProperty('then');
expectTypeOf(Chain.of()).toEqualTypeOf<Chain<void>>();
expectTypeOf(Chain.of(1).map(String).post('Hi')).toEqualTypeOf<Chain<string>>();
expectTypeOf(Chain.from('n', count).tap('log', () => 'ignored')).toEqualTypeOf<Chain<number>>();
expectTypeOf(Chain.forward(count).receive('next')).toEqualTypeOf<Chain<Message>>();
expectTypeOf(start.map(({ value }) => value).filter((value) => typeof value === 'string')).toEqualTypeOf<
  Chain<string>
>();
expectTypeOf(start.continueWith('size', ({ text }) => prompt.choice(text, ['S', 'L']))).toEqualTypeOf<
  Chain<'S' | 'L'>
>();
expectTypeOf(start.continueWith('n', count)).toEqualTypeOf<Chain<number>>();
expectTypeOf(start.use((ctx, { text }) => ctx.step('size', () => text.length))).toEqualTypeOf<
  Chain<number>
>();
expectTypeOf(start.loop()).toEqualTypeOf<Chain<never>>();
expectTypeOf(Chain.of(1).catch('oops', () => prompt.text('?'))).toEqualTypeOf<Chain<number | string>>();
expectTypeOf(Chain.of(1).defaultOnError(null)).toEqualTypeOf<Chain<number | null>>();
expectTypeOf(
  Chain.of(['a']).fold('sum', 0, (sum, item) => Chain.from('n', prompt.number(item)).map((n) => sum + n)),
).toEqualTypeOf<Chain<number>>();

expectTypeOf(
  start.switch('intent', recognizer, {
    Add: (result, message) => {
      expectTypeOf(result).toEqualTypeOf<Recognition<'Add' | 'Find'>>();
      expectTypeOf(message).toEqualTypeOf<Message>();
      return count;
    },
    None: () => Chain.forward(prompt.text('?')),
  }),
).toEqualTypeOf<Chain<number | string>>();
expectTypeOf(
  start.switch('intent', untyped, { Any: () => count, None: ({ text }) => Chain.of(text) }),
).toEqualTypeOf<Chain<number | string>>();

// @ts-expect-error Find has no case, and there is no None.
start.switch('intent', recognizer, { Add: () => count });
// @ts-expect-error The recognizer has no such intent.
start.switch('intent', recognizer, { Remove: () => count, None: () => count });
// @ts-expect-error A case returns a dialog.
start.switch('intent', recognizer, { None: () => 'text' });
// @ts-expect-error Only a list can be folded.
Chain.of(1).fold('sum', 0, () => count);
const positive = (n: number): boolean => n > 0;
// @ts-expect-error The body gives the type that it was given.
Chain.of(1).while('more', positive, () => prompt.text('?'));
// @ts-expect-error A chain of numbers is no dialog of text.
export const text: Dialog<string> = Chain.of(1);
