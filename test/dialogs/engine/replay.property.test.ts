import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dialogFrom } from '../../../dialogs/dialog-from.js';
import type { Dialog, DialogContext } from '../../../dialogs/dialog.js';
import { Driver } from '../driver.js';

type Op =
  | { op: 'send' | 'receive' | 'step' | 'failingStep' | 'throw' | 'together'; name: string }
  | { op: 'call' | 'forward' | 'try' | 'loop' | 'if'; name: string; body: Op[] };

// Few names, so that they repeat and collide between kinds.
const name = fc.constantFrom('a', 'b', '__proto__');
const { program } = fc.letrec<{ program: Op[]; op: Op }>((tie) => ({
  program: fc.array(tie('op'), { maxLength: 6, size: 'max' }),
  op: fc.oneof(
    { maxDepth: 4 },
    { weight: 8, arbitrary: fc.record({ op: fc.constantFrom('send', 'receive', 'step', 'together'), name }) },
    { weight: 1, arbitrary: fc.record({ op: fc.constantFrom('failingStep', 'throw'), name }) },
    {
      weight: 6,
      arbitrary: fc.record({
        op: fc.constantFrom('call', 'forward', 'try', 'loop', 'if'),
        name,
        body: tie('program'),
      }),
    },
  ),
}));

class AppError extends Error {}

/** Each step gives a new number, so one that ran twice or got another's record changes the result. */
function build(ops: Op[], world: { runs: number }): Dialog<unknown[]> {
  const next = () => ({ run: ++world.runs, at: new Date(world.runs) });
  async function play(ctx: DialogContext, ops: Op[]): Promise<unknown[]> {
    const seen: unknown[] = [];
    for (const op of ops) {
      const body = 'body' in op ? op.body : [];
      const child = dialogFrom((ctx) => play(ctx, body));
      const actions: Record<Op['op'], () => unknown> = {
        send: () => ctx.send(`${op.name} after ${JSON.stringify(seen.at(-1))}`),
        receive: async () => (await ctx.receive(op.name)).text,
        step: () => ctx.step(op.name, next),
        together: () => Promise.all([ctx.step(op.name, next), ctx.step(op.name, next)]),
        failingStep: () => ctx.step(op.name, () => Promise.reject(new RangeError(String(next().run)))),
        throw: () => Promise.reject(new AppError(op.name)),
        call: () => ctx.call(op.name, child),
        forward: () => ctx.forward(op.name, child),
        try: () =>
          ctx.call(op.name, child).catch((error: unknown) => [error instanceof AppError, String(error)]),
        if: () => (JSON.stringify(seen).length % 2 ? play(ctx, body) : 'skipped'),
        loop: () =>
          ctx.loop(op.name, [] as unknown[], async (ctx, rounds) => {
            const all = [...rounds, await play(ctx, body)];
            return all.length < 2 ? { next: all } : { done: all };
          }),
      };
      seen.push(await actions[op.op]());
    }
    return seen;
  }
  return dialogFrom((ctx) => play(ctx, ops));
}

/** The reference: plain async functions that run once, with no journal and none of the engine. */
async function uninterrupted(ops: Op[], input: (turn: number) => string) {
  const world = { runs: 0 };
  const replies: string[][] = [[]];
  let current = input(0);
  let asking = false;
  const settled = async <T>(result: T) => {
    try {
      return await result;
    } finally {
      asking = false;
    }
  };
  const context = (own: { forwarded?: string }, spent?: string): DialogContext =>
    ({
      send: (text: string) => {
        replies.at(-1)!.push(text);
        asking = true;
      },
      receive: async () => {
        const lapsed = asking && current !== own.forwarded;
        current = (lapsed ? undefined : own.forwarded) ?? input(replies.push([]) - 1);
        own.forwarded = undefined;
        return settled({ text: current });
      },
      step: (_: string, work: () => unknown) => settled(work()),
      call: (_: string, dialog: Dialog) => settled(dialog.run(context({}, spent))),
      forward: (_: string, dialog: Dialog) =>
        settled(dialog.run(context({ forwarded: current === spent ? undefined : current }, spent))),
      loop: async (
        _: string,
        state: unknown,
        round: (...args: unknown[]) => Promise<{ next?: unknown; done?: unknown }>,
      ) => {
        for (let first = true; ; first = false) {
          const outcome = await settled(round(context(own, first ? spent : current), state));
          if ('done' in outcome) return outcome.done;
          state = outcome.next;
        }
      },
    }) as unknown as DialogContext;
  const result = await build(ops, world)
    .run(context({ forwarded: current }))
    .catch(String);
  return { replies, result, runs: world.runs };
}

async function replayed(ops: Op[], input: (turn: number) => string) {
  const world = { runs: 0 };
  const chat = new Driver(() => build(ops, world));
  const replies: string[][] = [];
  do replies.push(await chat.say(input(replies.length)));
  while (chat.stored !== undefined);
  return {
    replies,
    result: chat.last?.status === 'failed' ? String(chat.last.error) : chat.result,
    runs: world.runs,
  };
}

it('replaying from stored bytes on every turn equals one uninterrupted run', async () => {
  let longest = 0;
  await fc.assert(
    fc.asyncProperty(program, fc.array(fc.string(), { minLength: 1 }), async (ops, texts) => {
      const input = (turn: number) => `${turn}:${texts[turn % texts.length]}`;
      const expected = await uninterrupted(ops, input);
      expect(await replayed(ops, input)).toEqual(expected);
      longest = Math.max(longest, expected.replies.length);
    }),
    { seed: 20261221, numRuns: 1000 },
  );
  expect(longest).toBeGreaterThan(10);
});
