import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { dialogFrom } from '../../../dialogs/dialog-from.js';
import type { DialogContext } from '../../../dialogs/dialog.js';
import { CancelledError, TimeoutError } from '../../../dialogs/errors.js';
import { remembered } from '../../../dialogs/remembered.js';
import { task } from '../../../dialogs/task.js';
import { Driver } from '../driver.js';

const ask = (question: string) =>
  dialogFrom(async (ctx) => {
    ctx.send(question);
    return (await ctx.receive('answer')).text;
  });
const drive = <T>(run: (ctx: DialogContext) => T | Promise<T>) => new Driver(() => dialogFrom(run));
const survey = (names: string[]) => () =>
  dialogFrom(async (ctx) => {
    const answers: Record<string, string> = {};
    for (const name of names) answers[name] = await ctx.call(name, ask(`${name}?`));
    return answers;
  });

describe('messages', () => {
  it('forwards the opening message to the root, and not to the children it calls', async () => {
    const chat = drive(async (ctx) => [await ctx.call('a', ask('a?')), (await ctx.receive('own')).text]);
    expect(await chat.say('hello')).toEqual(['a?']);
    await chat.say('one');
    expect(chat.result).toEqual(['one', 'hello']);
  });

  it("forwards the latest message, to the child's first receive only", async () => {
    const twice = dialogFrom(async (ctx) => [(await ctx.receive('m')).text, (await ctx.receive('m')).text]);
    const chat = drive(async (ctx) => {
      await ctx.call('a', ask('a?'));
      return ctx.forward('child', twice);
    });
    for (const text of ['hello', 'one', 'two']) await chat.say(text);
    expect(chat.result).toEqual(['one', 'two']);
  });

  it('does not take the opening message for the answer to a later question', async () => {
    const chat = drive(async (ctx) => {
      await ctx.call('a', ask('a?'));
      ctx.send('Photo?');
      return (await ctx.receive('photo')).text;
    });
    for (const text of ['hello', 'one', 'the photo']) await chat.say(text);
    expect(chat.result).toBe('the photo');
  });

  it('forwards a message in one round of a loop only', async () => {
    const echo = dialogFrom(async (ctx) => ctx.send((await ctx.receive('m')).text));
    const chat = drive((ctx) =>
      ctx.loop('main', null, async (ctx) => (await ctx.forward('echo', echo), { next: null })),
    );
    expect([await chat.say('1'), await chat.say('2'), await chat.say('3')]).toEqual([['1'], ['2'], ['3']]);
  });

  it('parks without running catch or finally, and runs them on a cancel', async () => {
    const chat = drive(async (ctx) => {
      try {
        await ctx.call('a', ask('a?'));
      } catch (error) {
        ctx.send(error instanceof CancelledError ? 'cancelled' : 'other');
      } finally {
        ctx.send('finally');
      }
    });
    expect(await chat.say('hello')).toEqual(['a?']);
    expect(await chat.raise(new CancelledError())).toEqual(['cancelled', 'finally']);
  });

  it('treats __proto__ and names with # as text', async () => {
    const chat = drive(async (ctx) => [
      await ctx.call('__proto__', ask('1')),
      await ctx.call('a#0', ask('2')),
      await ctx.call('a', ask('3')),
    ]);
    for (const text of ['hello', 'x', 'y', 'z']) await chat.say(text);
    expect(chat.result).toEqual(['x', 'y', 'z']);
  });
});

describe('a deploy under an open question', () => {
  async function halfway(next: () => ReturnType<ReturnType<typeof survey>>) {
    const chat = new Driver(survey(['a', 'b']));
    await chat.say('hello');
    await chat.say('A');
    chat.root = next;
    return chat;
  }

  it('asks an inserted question, and keeps the answer just given for its own', async () => {
    const chat = await halfway(survey(['new', 'b', 'a']));
    expect(await chat.say('B')).toEqual(['new?']);
    expect(await chat.say('N')).toEqual([]);
    expect(chat.result).toEqual({ new: 'N', a: 'A', b: 'B' });
  });

  it('drops the answer to a question that is gone', async () => {
    const chat = await halfway(survey(['a', 'c']));
    expect(await chat.say('B')).toEqual(['c?']);
    await chat.say('C');
    expect(chat.result).toEqual({ a: 'A', c: 'C' });
  });

  it.each([[['a']], [['a', 'c']], [['new', 'a', 'b']]])(
    'is cancelled, when the questions become %j',
    async (names) => {
      const chat = await halfway(survey(names));
      expect(await chat.raise(new CancelledError())).toEqual([]);
      expect(() => chat.result).toThrow(CancelledError);
    },
  );

  it('leaves a caught failure a failure', async () => {
    class Declined extends Error {}
    const charge = vi.fn();
    let limit = 10;
    const pay = dialogFrom(async (ctx) => {
      if (Number(await ctx.call('amount', ask('Amount?'))) > limit) throw new Declined('declined');
      await ctx.step('charge', charge);
    });
    const chat = drive((ctx) => ctx.call('pay', pay).catch(() => ctx.call('invoice', ask('Invoice?'))));
    for (const text of ['hello', '50']) await chat.say(text);
    limit = 100;
    await chat.say('no');
    expect([chat.result, charge.mock.calls]).toEqual(['no', []]);
  });

  it('does not forward that answer either', async () => {
    const echo = dialogFrom(async (ctx) => ({ got: (await ctx.receive('m')).text }));
    const chat = await halfway(() => dialogFrom((ctx) => ctx.forward('new', echo)));
    await chat.say('B');
    expect(chat.result).toEqual({ got: 'hello' });
  });

  it('reruns a call of another version with new keys, and leaves its siblings', async () => {
    const keys: string[] = [];
    const root = (version: number) => () =>
      dialogFrom(async (ctx) => [
        await ctx.call('a', ask('a?')),
        await ctx.call(
          'b',
          Object.assign(
            dialogFrom(async (ctx) => {
              await ctx.step('save', ({ key }) => keys.push(key), { readOnly: true });
              return ctx.call('q', ask('b?'));
            }),
            { version },
          ),
        ),
      ]);
    const chat = new Driver(root(1));
    await chat.say('hello');
    await chat.say('A');
    chat.root = root(2);
    expect(await chat.say('old')).toEqual(['b?']);
    await chat.say('B');
    expect(chat.result).toEqual(['A', 'B']);
    expect(new Set(keys).size).toBe(2);
  });
});

describe('replies', () => {
  it('go out once, before records and at the end of a dialog', async () => {
    const child = dialogFrom(async (ctx) => {
      await ctx.call('q', ask('q?'));
      ctx.send('child ends');
    });
    const chat = drive(async (ctx) => {
      ctx.send('intro');
      await ctx.call('child', child);
      await ctx.call('last', ask('last?'));
      ctx.send('bye');
    });
    expect(await chat.say('hello')).toEqual(['intro', 'q?']);
    expect(await chat.say('1')).toEqual(['child ends', 'last?']);
    expect(await chat.say('2')).toEqual(['bye']);
  });

  it('go out once from a branch in which no record follows them', async () => {
    const chat = drive(async (ctx) => {
      await Promise.all([
        ctx.step('a', () => 1).then(() => ctx.send('a done')),
        ctx.call('q', ask('q?')).then(() => ctx.step('b', () => 2)),
      ]);
    });
    expect(await chat.say('hello')).toEqual(['q?', 'a done']);
    expect(await chat.say('1')).toEqual([]);
  });

  it('go out once when the dialog awaits a promise of its own before the wait', async () => {
    const chat = drive(async (ctx) => {
      ctx.send('intro');
      await new Promise((resolve) => setTimeout(resolve, 1));
      await ctx.call('q', ask('q?'));
    });
    expect(await chat.say('hello')).toEqual(['intro', 'q?']);
    expect(await chat.say('1')).toEqual([]);
  });
});

describe('finished children', () => {
  it('collapse to their result', async () => {
    const child = dialogFrom(async (ctx) => {
      await ctx.step('big', () => 'inner step');
      await ctx.call('q', ask('q?'));
      await ctx.call('q', ask('q?'));
      return 'the result';
    });
    const chat = drive(async (ctx) => [await ctx.call('child', child), await ctx.call('last', ask('last?'))]);
    for (const text of ['hello', 'inner answer', 'second']) await chat.say(text);
    expect(chat.stored).toContain('the result');
    expect(chat.stored).not.toContain('inner');
  });

  it("throw an app's own error class on every replay, and say their last words once", async () => {
    class OutOfStock extends Error {}
    const work = vi.fn();
    const child = dialogFrom(async (ctx) => {
      await ctx.step('check', work);
      ctx.send('none left');
      throw new OutOfStock();
    });
    const chat = drive(async (ctx) => {
      const error = await ctx.call('child', child).catch((error: unknown) => error);
      await ctx.call('q', ask('q?'));
      return error instanceof OutOfStock;
    });
    expect(await chat.say('hello')).toEqual(['none left', 'q?']);
    expect(await chat.say('1')).toEqual([]);
    expect(chat.result).toBe(true);
    expect(work).toHaveBeenCalledOnce();
  });
});

describe('loop', () => {
  it('keeps state and replay work constant over 10,000 turns', async () => {
    let rounds = 0;
    const keys = new Set<string>();
    const chat = drive((ctx) =>
      ctx.loop('count', 0, async (ctx, count) => {
        rounds++;
        const { text } = await ctx.receive('message');
        await ctx.step('note', ({ key }) => void keys.add(key));
        return text === 'end' ? { done: count } : { next: count + 1 };
      }),
    );
    const after = async (turns: number) => {
      for (let turn = 1; turn < turns; turn++) await chat.say('go');
      rounds = 0;
      await chat.say('go');
      return { rounds, shape: chat.stored!.replace(/\d+/g, '0') };
    };
    const early = await after(100);
    expect(await after(9900)).toEqual(early);
    await chat.say('end');
    expect(chat.result).toBe(10_000);
    expect(keys.size).toBe(10_001);
  });
});

describe('time and memory', () => {
  it('sleeps until a time, and times out a wait', async () => {
    const chat = drive(async (ctx) => {
      await ctx.sleep('nap', { afterMs: 1000 });
      ctx.send('awake');
      await ctx.receive('m', { timeout: { afterMs: 500 } });
    });
    const start = chat.now.getTime();
    await chat.start();
    expect(await chat.expire()).toEqual(['awake']);
    await chat.expire();
    expect(chat.now.getTime() - start).toBe(1500);
    expect(() => chat.result).toThrow(TimeoutError);
  });

  it('reads, updates and schedules once', async () => {
    const count = remembered('count', { scope: 'user', schema: z.number(), initial: 5 });
    const remind = task('remind', z.string(), () => undefined);
    const chat = drive(async (ctx) => {
      const before = await ctx.read('before', count);
      const after = await ctx.update('add', count, (value) => value + 1);
      const id = await ctx.schedule('later', remind, 'milk', { afterMs: 10 });
      await ctx.call('q', ask('q?'));
      return [before, after, await ctx.unschedule('drop', id), await ctx.unschedule('drop', id)];
    });
    await chat.say('hello');
    expect([...chat.timers.values()]).toEqual([
      { task: 'remind', payload: 'milk', at: chat.now.getTime() + 10 },
    ]);
    await chat.say('1');
    expect(chat.result).toEqual([5, 6, true, false]);
    expect(chat.values.get('count')).toBe(6);
  });
});
