import { expectTypeOf } from 'vitest';
import type { DialogContext } from '../../dialogs/index.js';

declare const ctx: DialogContext;
declare const chunks: AsyncIterable<string>;
declare const numbers: AsyncIterable<number>;
declare const silent: AsyncGenerator<string, void>;
declare const counting: AsyncGenerator<string, { tokens: number }>;

expectTypeOf(ctx.stream('a', () => chunks)).resolves.toEqualTypeOf<string>();
expectTypeOf(ctx.stream('a', () => Promise.resolve(chunks))).resolves.toEqualTypeOf<string>();
expectTypeOf(ctx.stream('a', () => silent)).resolves.toEqualTypeOf<string>();
expectTypeOf(ctx.stream('a', () => counting)).resolves.toEqualTypeOf<{ tokens: number }>();
// @ts-expect-error Chunks are text.
await ctx.stream('a', () => numbers);
// @ts-expect-error Finished text is for ctx.send.
await ctx.stream('a', () => 'text');
