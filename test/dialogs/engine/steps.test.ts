import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { dialogFrom } from '../../../dialogs/dialog-from.js';
import { Dialog, type DialogContext } from '../../../dialogs/dialog.js';
import { CancelledError, MisuseError, TimeoutError } from '../../../dialogs/errors.js';
import { remembered } from '../../../dialogs/remembered.js';
import { Driver } from '../driver.js';

const drive = <T>(run: (ctx: DialogContext) => T | Promise<T>) => new Driver(() => dialogFrom(run));
const never = () => new Promise(() => undefined);

/** What a step gave on the first run and on a replay. */
async function twice(work: () => unknown) {
  const seen: any[] = []; // eslint-disable-line @typescript-eslint/no-explicit-any
  const chat = drive(async (ctx) => {
    seen.push(await ctx.step('work', work).catch((error: unknown) => error));
    await ctx.receive('m');
  });
  await chat.start();
  await chat.say('next');
  return seen;
}

describe('values', () => {
  it.each([
    [undefined],
    [{ a: undefined, b: [undefined, null, NaN, -0, -Infinity] }],
    [new Map([[{ id: 1n }, new Set([new Date(5)])]])],
    [{ $: 'Date', v: 'not one' }],
    [JSON.parse('{"__proto__":{"polluted":true}}')],
    [new Date(NaN)],
    ['\ud800 and \0'],
  ])('%o is the same on first run and on replay', async (value) => {
    expect(await twice(() => value)).toEqual([value, value]);
  });

  const circular: Record<string, unknown> = {};
  circular.self = circular;
  it.each([
    [{ items: [{ at: new URL('http://localhost') }] }, 'value.items[0].at is an instance of URL'],
    [{ run: () => 1 }, 'value.run is a function'],
    [/x/, 'value is an instance of RegExp'],
    [Buffer.from('x'), 'value is an instance of Buffer'],
    [circular, 'value.self is a circular reference'],
  ])('%o is refused, naming dialog, step and property', async (value, cause) => {
    class Order extends Dialog {
      async run(ctx: DialogContext) {
        await ctx.step('load', () => value).catch(() => 'swallowed');
      }
    }
    const chat = new Driver(() => new Order());
    await chat.start();
    expect(() => chat.result).toThrow(`The result of step "load" in Order cannot be stored: ${cause}`);
  });

  it('can be mutated without altering the journal', async () => {
    const chat = drive(async (ctx) => {
      const list = await ctx.step('load', () => [1]);
      list.push(2);
      await ctx.receive('m');
      return list;
    });
    await chat.start();
    await chat.say('next');
    expect(chat.result).toEqual([1, 2]);
  });

  it('replays a failure as the same failure', async () => {
    const cause = new Error('refused');
    const seen = await twice(() => {
      throw Object.assign(new TypeError('no route', { cause }), { code: 'E_ROUTE', socket: new WeakMap() });
    });
    for (const error of seen) {
      expect(error).toBeInstanceOf(TypeError);
      expect(error).toMatchObject({ message: 'no route', code: 'E_ROUTE', cause: { message: 'refused' } });
    }
    expect(seen).toHaveLength(2);
  });
});

describe('steps', () => {
  it('has earlier replies stored before it starts, and after a crash runs again with its key alone', async () => {
    const first = vi.fn();
    const keys: string[] = [];
    const chat = drive(async (ctx) => {
      await ctx.step('first', first);
      ctx.send('one moment');
      await ctx.step('second', ({ key }) => {
        keys.push(key);
        return chat.checkpoints.at(-1)!.replies;
      });
      ctx.send('done');
    });
    await chat.start();
    const beforeSecond = chat.checkpoints.at(-1)!;
    expect(beforeSecond.replies).toBe(1);

    chat.stored = beforeSecond.journal;
    expect(await chat.resume()).toEqual(['done']);
    expect(first).toHaveBeenCalledOnce();
    expect(keys).toEqual([keys[0], keys[0]]);
    expect(z.uuid().safeParse(keys[0]).success).toBe(true);
  });

  it('stores a finished step while its slow sibling still runs', async () => {
    const chat = drive((ctx) =>
      Promise.all([
        ctx.step('quick', () => 'quick result'),
        ctx.step('slow', () => vi.waitUntil(() => chat.checkpoints.at(-1)!.journal.includes('quick result'))),
      ]),
    );
    await chat.start();
    expect(chat.result).toEqual(['quick result', true]);
  });

  it('gives branches that share names their own results on replay', async () => {
    const chat = drive(async (ctx) => {
      const results = await Promise.all(
        [30, 15, 0].map(async (ms) => {
          await ctx.step('fetch', () => delay(ms));
          return ctx.step('save', () => ms);
        }),
      );
      const winner = await Promise.race([ctx.step('a', never, { timeoutMs: 20 }), ctx.step('b', () => 'b')]);
      await ctx.receive('m');
      return [results, winner];
    });
    await chat.start();
    await chat.say('next');
    expect(chat.result).toEqual([[30, 15, 0], 'b']);
  });

  it('times out, aborting its signal', async () => {
    let signal: AbortSignal | undefined;
    const chat = drive((ctx) =>
      ctx.step('slow', (step) => ((signal = step.signal), never()), { timeoutMs: 1 }),
    );
    await chat.start();
    expect(() => chat.result).toThrow(TimeoutError);
    expect(signal?.aborted).toBe(true);
  });

  it.each([
    [{ attempts: 3, delayMs: 1 }, 3, 'done'],
    [{ attempts: 2, delayMs: 1 }, 2, 'failed'],
    [{ attempts: 3, when: () => false }, 1, 'failed'],
  ])('retries by the policy %o, with one key', async (retry, runs, status) => {
    const keys: string[] = [];
    const flaky = ({ key }: { key: string }) => {
      if (keys.push(key) < 3) throw new Error('busy');
    };
    const chat = drive((ctx) => ctx.step('flaky', flaky, { retry }));
    await chat.start();
    expect([keys.length, new Set(keys).size, chat.last?.status]).toEqual([runs, 1, status]);
  });

  it('is cancelled at once, without a retry, and clean-up steps still run', async () => {
    const cleanUp = vi.fn();
    const slow = vi.fn(() => (chat.steps.abort(), never()));
    const chat = drive(async (ctx) => {
      try {
        await ctx.step('slow', slow, { retry: { attempts: 3 } });
      } finally {
        await ctx.step('clean up', cleanUp);
      }
    });
    await chat.start();
    expect(() => chat.result).toThrow(CancelledError);
    expect([slow.mock.calls.length, cleanUp.mock.calls.length]).toEqual([1, 1]);
  });

  it('runs to its end even if the dialog forgets to await it', async () => {
    let saved = false;
    const chat = drive((ctx) => {
      ctx.step('save', () => delay(5).then(() => (saved = true))).catch(() => undefined);
    });
    await chat.start();
    expect(saved).toBe(true);
  });
});

describe('misuse ends the run, with the fix', () => {
  const count = remembered('count', { scope: 'user', schema: z.number(), initial: 0 });
  it.each<[string, (ctx: DialogContext) => unknown, RegExp]>([
    [
      'two waits',
      (ctx) => Promise.all([ctx.receive('a'), ctx.receive('b')]),
      /Two waits at once: receive "a".*receive "b".*Await one/,
    ],
    [
      'a primitive in a step',
      (ctx) => ctx.step('s', () => delay(1).then(() => ctx.send('x'))),
      /ctx.send was called inside step "s"/,
    ],
    [
      'a primitive in an update',
      (ctx) => ctx.update('u', count, () => (ctx.send('x'), 1)),
      /inside update "u"/,
    ],
    [
      'an ended context',
      async (ctx) => {
        let leaked = ctx;
        await ctx.call(
          'child',
          dialogFrom((ctx) => void (leaked = ctx)),
        );
        leaked.send('x');
      },
      /context of the dialog "child" after that dialog or its turn had ended/,
    ],
    [
      'too many records',
      async (ctx) => {
        for (;;) await ctx.step('s', () => 1, { readOnly: true });
      },
      /limit of 5000 records.*ctx.loop/,
    ],
    [
      'too much data',
      (ctx) => ctx.step('a', () => 'x'.repeat(2 ** 20)).then(() => ctx.step('b', () => 1)),
      /past its limit.*Return ids/,
    ],
    ['a loop that never waits', (ctx) => ctx.loop('l', 0, async () => ({ next: 0 })), /A loop must end/],
    [
      'too many replies',
      (ctx) => ctx.loop('l', 0, async (ctx) => (ctx.send('x'), { next: 0 })),
      /more than 500 replies/,
    ],
    [
      'the outer context in a round',
      (ctx) =>
        ctx.loop('l', 0, async (round) => ({
          done: await round.step('a', () => 1).then(() => ctx.step('b', () => 2)),
        })),
      /step "b".*outer context/,
    ],
    [
      'the outer context in a child',
      (ctx) =>
        ctx.call(
          'c',
          dialogFrom(() => ctx.receive('m')),
        ),
      /receive "m".*outer context/,
    ],
    ['a class for a dialog', (ctx) => ctx.call('c', Dialog as never), /new MyDialog/],
    ['an invalid time', (ctx) => ctx.sleep('s', { at: new Date(NaN) }), /time for sleep "s"/],
  ])('%s', async (_, misuse, message) => {
    const chat = drive(async (ctx) => {
      try {
        await misuse(ctx);
      } catch {
        return 'swallowed';
      }
    });
    await chat.start();
    expect(() => chat.result).toThrow(MisuseError);
    expect(() => chat.result).toThrow(message);
  });

  it('awaiting forever outside a step', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    try {
      const chat = drive(never);
      const turn = chat.start();
      await delay(1);
      await vi.advanceTimersByTimeAsync(30_000);
      await turn;
      expect(() => chat.result).toThrow(/Put outside work in ctx.step/);
    } finally {
      vi.useRealTimers();
    }
  });
});
