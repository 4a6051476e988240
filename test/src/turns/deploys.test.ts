import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { dialogFrom, form, prompt, remembered, type Dialog, type DialogContext } from '../../../src/index.js';
import { rig, rootOf } from '../../support/rig.js';

type Code = (ctx: DialogContext) => unknown;

const STOPPED = 'Sorry, I lost track of where we were. Please start again.';
const count = remembered('count', { scope: 'user', schema: z.number(), initial: 0 });
const versioned = <T>(version: number, run: (ctx: DialogContext) => T) =>
  Object.assign(dialogFrom(run), { version });

/** Says `before` to the old code, and gives the chat with the new code deployed on its store. */
async function deployed(old: () => Dialog<unknown>, before: string[], next: () => Dialog<unknown>) {
  const first = await rig({ root: old });
  for (const text of before) await first.say(text);
  await first.server.close();
  return rig({ root: next, store: first.store }, 'webchat', first.connector);
}
const changed = (old: Code, before: string[], next: Code) => deployed(rootOf(old), before, rootOf(next));

describe('a yes is consent to what was shown', () => {
  const transfer =
    (amount: Dialog<unknown>, confirm: (amount: unknown) => Dialog<unknown>): Code =>
    async (ctx) => {
      const sum = await ctx.call('amount', amount);
      ctx.send(`${String(await ctx.call('ok', confirm(sum)))} for ${String(sum)}`);
    };

  it.each([
    ['a confirmation', (sum: unknown) => prompt.confirm(`Send $${String(sum)}?`), 'yes'],
    ['one that does not name the amount', () => prompt.confirm('Send it?'), 'yes'],
    ['a choice', (sum: unknown) => prompt.choice(`Send $${String(sum)}?`, ['Send', 'Keep']), 'Send'],
    [
      "a child's confirmation",
      (sum: unknown) => dialogFrom((ctx) => ctx.call('q', prompt.confirm(`Send $${String(sum)}?`))),
      'yes',
    ],
  ])('so %s is asked again after the amount is', async (_, confirm, yes) => {
    const chat = await changed(
      transfer(prompt.text('Amount?'), confirm),
      ['go', '10'],
      transfer(prompt.number('Amount?'), confirm),
    );
    expect(await chat.say(yes)).toEqual(['Amount?']);
    expect(await chat.say('5000')).toEqual([expect.stringMatching(/send/i)]);
    expect(await chat.say(yes)).toEqual([expect.stringMatching(/ for 5000$/)]);
  });

  it('also when it has finished inside a child, or the new answer has only moved before it', async () => {
    const sure = dialogFrom((ctx) => ctx.call('q', prompt.confirm('Sure?')));
    const chat = await changed(
      async (ctx) => [await ctx.call('ok', sure), await ctx.call('amount', prompt.number('Amount?'))],
      ['go', 'yes'],
      async (ctx) => [await ctx.call('amount', prompt.number('Amount?')), await ctx.call('ok', sure)],
    );
    expect(await chat.say('5000')).toEqual(['Sure?']);
  });

  it('also when the deploy puts effects on both sides of the new question', async () => {
    const ending = async (ctx: DialogContext) => {
      await ctx.call('ok', prompt.confirm('Sure?'));
      await ctx.call('note', prompt.text('Note?'));
    };
    const chat = await changed(ending, ['go', 'yes'], async (ctx) => {
      await ctx.step('open', () => undefined);
      await ctx.call('amount', prompt.number('Amount?'));
      await ctx.step('reserve', () => undefined);
      await ending(ctx);
    });
    expect(await chat.say('rent')).toEqual(['Amount?']);
    expect(await chat.say('5000')).toEqual(['Sure?']);
  });

  it('so a dialog stops if a new answer and its step now precede a child that has acted on a yes', async () => {
    const pay = vi.fn();
    const agree = dialogFrom(async (ctx) => {
      await ctx.update('visit', count, (count) => count + 1);
      return ctx.call('q', prompt.confirm('Sure?'));
    });
    const chat = await changed(
      async (ctx) => [await ctx.call('ok', agree), await ctx.call('amount', prompt.number('Amount?'))],
      ['go', 'yes'],
      async (ctx) => {
        await ctx.call('amount', prompt.number('Amount?'));
        await ctx.step('reserve', () => undefined);
        if (await ctx.call('ok', agree)) await ctx.step('pay', () => void pay());
      },
    );
    expect(await chat.say('5000')).toEqual([STOPPED]);
    expect(pay).not.toHaveBeenCalled();
  });

  it('also when a deploy changes what it says', async () => {
    const buy = (price: number) => (ctx: DialogContext) => ctx.call('ok', prompt.confirm(`Pay $${price}?`));
    expect(await (await changed(buy(10), ['go'], buy(12))).say('yes')).toEqual(['Pay $12?']);
  });

  it("and a form's summary is shown again after a new field", async () => {
    const booking = (shape: z.ZodRawShape) => (ctx: DialogContext) => ctx.call('form', form(z.object(shape)));
    const chat = await changed(
      booking({ city: z.string() }),
      ['go', 'Oslo'],
      booking({ city: z.string(), seats: z.number() }),
    );
    expect(await chat.say('yes')).toEqual([expect.stringMatching(/seats/i)]);
    expect(await chat.say('40')).toEqual([expect.stringMatching(/Oslo[^]*40/)]);
  });

  it('but a change of language is no change of question', async () => {
    const chat = await rig({
      root: rootOf(async (ctx) => {
        const ok = await ctx.call('ok', prompt.confirm(ctx.locale === 'de' ? 'Sicher?' : 'Sure?'));
        await ctx.setLocale('german', 'de');
        ctx.send(`${ok} ${await ctx.call('name', prompt.text('Name?'))}`);
      }),
    });
    await chat.say('go');
    expect([await chat.say('yes'), await chat.say('Kim')]).toEqual([['Name?'], ['true Kim']]);
  });
});

describe('several questions under one name', () => {
  const each =
    (items: string[], ask: (item: string) => Dialog<unknown>, act?: (item: string) => void): Code =>
    async (ctx) => {
      const answers = [];
      for (const item of items) {
        answers.push(`${item}=${String(await ctx.call('q', ask(item)))}`);
        if (act) await ctx.step('act', () => act(item));
      }
      ctx.send(answers.join());
    };
  const confirm = (item: string) => prompt.confirm(`${item}?`);
  const text = (item: string) => prompt.text(`${item}?`);
  const inChild = (item: string) => dialogFrom((ctx) => ctx.call('inner', text(item)));

  it.each([[['go']], [['go', 'yes']]])('give no yes to one that is put first, after %j', async (before) => {
    const chat = await changed(each(['a', 'b'], confirm), before, each(['new', 'a', 'b'], confirm));
    expect(await chat.say('yes')).toEqual(['new?']);
    expect([await chat.say('no'), await chat.say('no'), await chat.say('no')]).toEqual([
      ['a?'],
      ['b?'],
      ['new=false,a=false,b=false'],
    ]);
  });

  it('keep their own answers when they move', async () => {
    const chat = await changed(each(['a', 'b'], text), ['go', 'A'], each(['new', 'b', 'a'], text));
    expect([await chat.say('B'), await chat.say('N')]).toEqual([['new?'], ['new=N,b=B,a=A']]);
  });

  it.each([
    ['the first was open', text, ['go'], 'A'],
    ['each is inside a child', inChild, ['go', 'A'], 'B'],
  ])('are asked again when that shows only later: %s', async (_, ask, before, answer) => {
    const chat = await changed(each(['a', 'b'], ask), before, each(['new', 'a', 'b'], ask));
    expect(await chat.say(answer)).toEqual(['new?']);
    await chat.say('N');
    await chat.say('A');
    expect(await chat.say('B')).toEqual(['new=N,a=A,b=B']);
  });

  it.each([[['new', 'a', 'b']], [['b', 'a']], [['b']]])(
    'stop the dialog when they become %j after an effect',
    async (items) => {
      const act = vi.fn();
      const chat = await changed(each(['a', 'b'], confirm, act), ['go', 'yes'], each(items, confirm, act));
      expect(await chat.say('yes')).toEqual([STOPPED]);
      expect(act.mock.calls).toEqual([['a']]);
    },
  );
});

describe('the past is fixed at the last effect', () => {
  const add = (ctx: DialogContext) => ctx.update('add', count, (count) => count + 1);
  const name = (ctx: DialogContext) => ctx.call('name', prompt.text('Name?'));

  it('so a finished child of another version stops the dialog, whose finally runs', async () => {
    const undo = vi.fn();
    const root = (version: number) => async (ctx: DialogContext) => {
      try {
        ctx.send(`${await ctx.call('child', versioned(version, add))} ${await name(ctx)}`);
      } finally {
        await ctx.step('undo', undo);
      }
    };
    const chat = await changed(root(1), ['go'], root(2));
    expect(await chat.say('Kim')).toEqual([STOPPED]);
    expect(chat.logs.at(-1)?.error).toMatchObject({
      name: 'DialogChangedError',
      message: expect.stringContaining('"child"'),
    });
    expect(undo).toHaveBeenCalledOnce();
    await chat.say('go');
    expect(await chat.say('Kim')).toEqual(['2 Kim']);
  });

  it('as does an open one, whose own finally runs with what it had', async () => {
    const steps: string[] = [];
    const root = (version: number) => () =>
      versioned(version, async (ctx) => {
        const seat = await ctx.step('hold', () => `seat ${steps.push('hold')}`);
        try {
          await ctx.call('ok', prompt.confirm('Book?'));
          await ctx.step('book', () => steps.push('book'));
        } finally {
          await ctx.step('release', () => steps.push(`release ${seat}`));
        }
      });
    expect(await (await deployed(root(1), ['go'], root(2))).say('yes')).toEqual([STOPPED]);
    expect(steps).toEqual(['hold', 'release seat 1']);
  });

  const charge = vi.fn();
  const pay = (ctx: DialogContext, name = 'charge') => ctx.step(name, charge);
  const amount = (ctx: DialogContext, kind: 'text' | 'number' = 'text') =>
    ctx.call<unknown>('amount', prompt[kind]('Amount?'));
  const old: Code = async (ctx) => [await amount(ctx), await pay(ctx), await name(ctx)];

  it.each<[string, Code]>([
    ['an answer of another kind', async (ctx) => [await amount(ctx, 'number'), await pay(ctx)]],
    ['a renamed step', async (ctx) => [await amount(ctx), await pay(ctx, 'pay'), await name(ctx)]],
    ['a step moved into a child', async (ctx) => [await amount(ctx), await ctx.call('c', dialogFrom(pay))]],
    [
      'a confirmation put before it',
      async (ctx) => [await ctx.call('ok', prompt.confirm('Ok?')), await old(ctx)],
    ],
    ['an end that skips it', async (ctx) => [await amount(ctx), ctx.send('Nothing was charged.')]],
  ])('and %s', async (_, next) => {
    charge.mockClear();
    expect(await (await changed(old, ['go', '10'], next)).say('Kim')).toEqual([STOPPED]);
    expect(charge).toHaveBeenCalledOnce();
  });

  it.each<[string, Code]>([
    ['a removed step', async (ctx) => [await amount(ctx), await name(ctx)]],
    [
      'a new read-only step',
      async (ctx) => [await ctx.step('look', () => 1, { readOnly: true }), await old(ctx)],
    ],
    [
      'rewording',
      async (ctx) => [await ctx.call('amount', prompt.text('How much?')), await pay(ctx), await name(ctx)],
    ],
    ['reordering', async (ctx) => [await name(ctx), await amount(ctx), await pay(ctx)]],
  ])('but %s is free, and so is a question after it', async (_, next) => {
    charge.mockClear();
    const chat = await changed(old, ['go', '10'], async (ctx) => {
      await next(ctx);
      ctx.send(await ctx.call('more', prompt.text('More?')));
    });
    expect([await chat.say('Kim'), await chat.say('no')]).toEqual([['More?'], ['no']]);
    expect(charge).toHaveBeenCalledOnce();
  });
});

it('asks a question that is put before an effect, and stops if the answer would skip that effect', async () => {
  const charge = vi.fn();
  const order: Code = async (ctx) => [
    await ctx.step('charge', charge),
    ctx.send(await ctx.call('name', prompt.text('Name?'))),
  ];
  const asking: Code = async (ctx) =>
    (await ctx.call('how', prompt.choice('How?', ['card', 'cash']))) === 'card'
      ? order(ctx)
      : ctx.send('Pay later.');
  for (const [how, reply] of [
    ['card', 'Kim'],
    ['cash', STOPPED],
  ]) {
    const chat = await changed(order, ['go'], asking);
    expect([await chat.say('Kim'), await chat.say(how!)]).toEqual([['How?'], [reply]]);
  }
  expect(charge).toHaveBeenCalledTimes(2);
});

describe('a new version around a loop', () => {
  const looping = (version: number, readOnly: boolean, keys: string[]) => () =>
    versioned(version, (ctx) =>
      ctx.loop('main', null, async (ctx) => {
        const { text } = await ctx.receive('m');
        await ctx.step('note', ({ key }) => keys.push(key), { readOnly });
        ctx.send(`v${version} ${text}`);
        return { next: null };
      }),
    );

  it.each([false, true])('gets the current message, and new keys (read-only: %s)', async (readOnly) => {
    const keys: string[] = [];
    const chat = await deployed(looping(1, readOnly, keys), ['one', 'two'], looping(2, readOnly, keys));
    expect([await chat.say('three'), await chat.say('four')]).toEqual([['v2 three'], ['v2 four']]);
    expect([keys.length, new Set(keys).size]).toEqual([4, 4]);
  });

  it('also in a child that was called without a message', async () => {
    const root = (version: number) => rootOf((ctx) => ctx.call('child', looping(version, true, [])()));
    expect(await (await deployed(root(1), ['go', 'one'], root(2))).say('two')).toEqual(['v2 two']);
  });
});

it('gives a step that "back" reopens a new key', async () => {
  const keys: string[] = [];
  const chat = await rig({
    root: rootOf(async (ctx) => {
      await ctx.call('city', prompt.text('City?'));
      await ctx.step('price', ({ key }) => keys.push(key), { readOnly: true });
      await ctx.call('ok', prompt.confirm('Book?'));
    }),
  });
  for (const text of ['go', 'Oslo', 'back', 'Rome']) await chat.say(text);
  expect(new Set(keys).size).toBe(2);
});

describe('a name that a deploy gives to a second question', () => {
  const asking =
    (...questions: string[]): Code =>
    async (ctx) => {
      const answers = [];
      for (const question of questions) answers.push(await ctx.call('q', prompt.text(question)));
      await ctx.step('save', () => undefined);
      ctx.send(answers.join());
      await ctx.call('more', prompt.text('More?'));
    };

  it('stays known as shared after its first answer was dropped', async () => {
    const second = await changed(asking('Name?'), ['go'], asking('Town?', 'Name?'));
    expect(await second.say('Ada')).toEqual(['Town?']);
    await second.server.close();
    const root = rootOf(asking('Name?'));
    const third = await rig({ root, store: second.store }, 'webchat', second.connector);
    expect(await third.say('Oslo')).toEqual(['Name?']);
  });

  it('does not ask again what an effect has used', async () => {
    const chat = await changed(asking('Name?'), ['go', 'Ada'], asking('Town?', 'Your name?'));
    expect(await chat.say('no')).toEqual([STOPPED]);
  });
});

it('runs the steps of a finally block for a cancel that a deploy has moved before an effect', async () => {
  const undo = vi.fn();
  const inOrder =
    (...names: string[]): Code =>
    async (ctx) => {
      try {
        for (const name of names)
          await (name === 'pay' ? ctx.step(name, () => undefined) : ctx.call(name, prompt.text(`${name}?`)));
      } finally {
        await ctx.step('undo', () => void undo());
      }
    };
  const second = await changed(inOrder('payee', 'pay'), ['go'], inOrder('pay', 'note', 'payee'));
  expect(await second.say('the landlord')).toEqual(['note?']);
  await second.server.close();
  const root = rootOf(inOrder('payee', 'pay', 'note'));
  const third = await rig({ root, store: second.store }, 'webchat', second.connector);
  expect(await third.say('cancel')).toEqual(['Okay, cancelled.']);
  expect(undo).toHaveBeenCalledOnce();
});
