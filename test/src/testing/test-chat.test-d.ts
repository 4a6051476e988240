import { Bot, dialogFrom, prompt, type BotOptions } from 'turnwise';
import { testChat } from 'turnwise/testing';
import { expectTypeOf } from 'vitest';

const sizes = await testChat(() => prompt.choice('Size?', ['Small', 'Large']));
expectTypeOf(sizes.result()).toEqualTypeOf<'Small' | 'Large'>();
// @ts-expect-error New code must give the same result.
await sizes.deploy(() => prompt.number('Size?'));

const createBot = (parts: Pick<BotOptions, 'store' | 'logger'>) =>
  Promise.resolve(new Bot({ ...parts, root: () => dialogFrom(() => 1) }));
expectTypeOf((await testChat(createBot)).result()).toBeUnknown();

declare const withIntents: Bot<'Greet' | 'Help'>;
await testChat(withIntents);

// @ts-expect-error Every turn needs a new dialog.
await testChat(prompt.text('Name?'));
