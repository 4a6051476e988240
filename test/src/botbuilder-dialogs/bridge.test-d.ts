import type * as botbuilder from 'botbuilder-dialogs';
import { expectTypeOf } from 'vitest';
import { prompt, type Dialog } from '../../../dialogs/index.js';
import { BotbuilderDialog, TurnwiseDialog } from '../../../src/botbuilder-dialogs/index.js';

declare const step: botbuilder.WaterfallStepContext;
declare const theirs: botbuilder.ComponentDialog<{ city: string }>;

const size = new TurnwiseDialog('size', ({ dish }: { dish: string }) =>
  prompt.choice(dish, ['small', 'large']),
);
expectTypeOf(size.resultOf(step)).toEqualTypeOf<'small' | 'large'>();
await size.begin(step, { dish: 'soup' });
// @ts-expect-error The options are checked.
await size.begin(step, { dish: 1 });
// @ts-expect-error The options are needed.
await size.begin(step);
await new TurnwiseDialog('name', () => prompt.text('Name?')).begin(step);

expectTypeOf(new BotbuilderDialog(theirs)).toEqualTypeOf<BotbuilderDialog>();
expectTypeOf(new BotbuilderDialog(theirs, { result: (value) => Promise.resolve(Number(value)) })).toExtend<
  Dialog<number>
>();
