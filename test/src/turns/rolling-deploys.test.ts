import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import {
  dialogFrom,
  openStore,
  prompt,
  remembered,
  task,
  type BotOptions,
  type DialogContext,
} from '../../../src/index.js';
import { gate, rig, rootOf } from '../../support/rig.js';

const HOUR = 3600_000;
const count = remembered('count', { scope: 'user', schema: z.number(), initial: 0 });
const remind = task('remind', z.string(), (ctx, title) => ctx.send(`Reminder: ${title}`));
const check = task('check', z.null(), async (ctx) =>
  ctx.send(`Fine: ${await ctx.call('q', prompt.confirm('Fine?'))}`),
);
const address = { channel: 'webchat', conversation: 'c', user: 'u' };
type Code = Omit<BotOptions, 'store'>;

/** Two processes on one store, started in this order. */
async function both(first: Code, second: Code) {
  const one = await rig(first);
  return [one, await rig({ ...second, store: one.store }, 'webchat', one.connector)] as const;
}

const survey = (version: number | string) => () =>
  Object.assign(
    dialogFrom(async (ctx) => {
      const visits = await ctx.update('visit', count, (count) => count + 1);
      const answers = [];
      for (const name of 'abc') answers.push(await ctx.call(name, prompt.text(`${name}?`)));
      ctx.send(`${version}: ${visits} ${answers.join()}`);
    }),
    { version },
  );

it.each([
  ['started later', 'old', 'new', 1],
  ['with the higher version', 2, 1, 0],
])('leaves a dialog to the process %s', async (_, first, second, newer) => {
  const processes = await both({ root: survey(first) }, { root: survey(second) });
  for (const [index, text] of ['go', 'A', 'B', 'C'].entries())
    await processes[(newer + index) % 2]!.send(text);
  expect(await processes[0].connector.nextTexts('c', 4)).toEqual([
    'a?',
    'b?',
    'c?',
    `${[first, second][newer]}: 1 A,B,C`,
  ]);
});

it('leaves the answer to a question that only the newer code asks', async () => {
  const asking = (names: string) => ({
    root: rootOf(async (ctx) => {
      const answers = [];
      for (const name of names) answers.push(await ctx.call(name, prompt.text(`${name}?`)));
      ctx.send(answers.join());
    }),
  });
  const [old, next] = await both(asking('a'), asking('ab'));
  await next.say('go');
  await next.say('A');
  await old.send('B');
  expect(await old.connector.nextTexts('c', 3)).toEqual(['a?', 'b?', 'A,B']);
});

it('leaves a dialog that it would have to stop, since the newer code may not', async () => {
  const code = (...first: ('note' | 'sure')[]) => ({
    root: rootOf(async (ctx) => {
      if (first.includes('note')) await ctx.call('note', prompt.text('Note?'));
      if (first.includes('sure')) await ctx.call('sure', prompt.confirm('Sure?'));
      await ctx.step('open', () => undefined);
      ctx.send(`Hello ${await ctx.call('name', prompt.text('Name?'))}`);
    }),
  });
  const oldest = await rig(code());
  await oldest.say('go');
  await oldest.server.close();
  const shared = { store: oldest.store };
  const old = await rig({ ...code('note', 'sure'), ...shared }, 'webchat', oldest.connector);
  const next = await rig({ ...code('note'), ...shared }, 'webchat', oldest.connector);
  await next.say('Ada');
  await old.send('none');
  await vi.waitUntil(() => old.connector.texts('c').length > 2);
  expect(old.connector.texts('c').join()).not.toContain('lost track');
});

it('takes a dialog over when the newer code has been rolled back', async () => {
  const [old, next] = await both({ root: survey(1), limits: { acknowledgeMs: 50 } }, { root: survey(2) });
  await next.say('go');
  await next.server.close();
  expect(await old.say('A')).toEqual([]);
  await old.bot.dispatcher!.settled();
  expect(await old.skip(HOUR)).toEqual([expect.stringContaining('lost track')]);
});

it('does not repeat a step that ran before the turn was left', async () => {
  const pay = vi.fn();
  const [gone, kept] = await both(
    {
      root: rootOf(async (ctx) => {
        await ctx.call('note', prompt.text('Note?', { version: 2 }));
        await ctx.call('payee', prompt.text('Payee?'));
      }),
    },
    {
      root: rootOf(async (ctx) => {
        await ctx.call('payee', prompt.text('Payee?'));
        await ctx.step('pay', () => void pay());
        await ctx.call('note', prompt.text('Note?', { version: 1 }));
      }),
      limits: { acknowledgeMs: 50 },
    },
  );
  await gone.say('go');
  await gone.say('rent');
  await gone.server.close();
  expect(await kept.say('the landlord')).toEqual([]);
  await kept.bot.dispatcher!.settled();
  expect(await kept.skip(HOUR)).toEqual([expect.stringContaining('lost track')]);
  expect(pay).toHaveBeenCalledOnce();
});

it('leaves the reminders whose task it lacks, and serves their conversations meanwhile', async () => {
  const [old, next] = await both(
    { root: rootOf((ctx) => ctx.send('old')) },
    { root: rootOf((ctx) => ctx.schedule('later', remind, 'milk', { afterMs: HOUR })), tasks: [remind] },
  );
  await next.say('go');
  expect(await old.skip(2 * HOUR)).toEqual([]);
  expect(await old.say('hello')).toEqual(['old']);
  expect(await next.skip(3 * HOUR)).toEqual(['Reminder: milk']);
});

it('leaves a payload that only the newer task takes', async () => {
  const root = rootOf((ctx) => ctx.schedule('later', remind, 'milk', { afterMs: HOUR }));
  const [old, next] = await both(
    { root, tasks: [task('remind', z.number(), () => undefined)] },
    { root, tasks: [remind] },
  );
  await next.say('go');
  expect([await old.skip(2 * HOUR), await next.skip(3 * HOUR)]).toEqual([[], ['Reminder: milk']]);
});

it("leaves a started task, and the answer to that task's question", async () => {
  const root = rootOf(() => undefined);
  const [old, next] = await both({ root }, { root, tasks: [check] });
  await old.say('go');
  // As if the old process held the conversation when the task came.
  const accept = old.store.accept.bind(old.store);
  vi.spyOn(old.store, 'accept').mockImplementationOnce(async (key, entry, options) => {
    const { status, lease } = await accept(key, entry, options);
    await old.store.commit(key, lease!.token, {
      lockMs: 1,
      release: { force: true, wakeAt: Date.now() + 100 },
    });
    await old.skip(100);
    return { status };
  });
  await next.bot.startTask(address, check, null);
  expect(await old.connector.nextTexts('c')).toEqual(['Fine?']);
  await next.bot.dispatcher!.settled();
  await old.send('yes');
  expect(await old.connector.nextTexts('c')).toEqual(['Fine: true']);
});

describe('a task that has begun, in a process that lacks it and gets there first every time', () => {
  const MINUTE = 60_000;
  const old = { root: rootOf((ctx) => ctx.send('old')) };

  /** The old code is in the later process, as after a restart, and so cannot tell that the task is new. */
  async function begun(middle: (ctx: DialogContext) => Promise<unknown>) {
    const slow = task('slow', z.null(), async (ctx) => {
      const visits = await ctx.update('visit', count, (count) => count + 1);
      await middle(ctx);
      ctx.send(`Done: ${visits}`);
    });
    const processes = await both({ root: rootOf(() => undefined), tasks: [slow] }, old);
    await processes[0].say('go');
    await processes[0].bot.startTask(address, slow, null);
    return processes;
  }

  async function tenMinutesOn(process: Awaited<ReturnType<typeof rig>>) {
    const said = [];
    for (let minute = 0; minute < 10; minute++) said.push(...(await process.skip(MINUTE)));
    return said;
  }

  it('is kept when its sleep ends, and holds up no message', async () => {
    const [next, lacking] = await begun((ctx) => ctx.sleep('nap', { afterMs: MINUTE }));
    await next.bot.dispatcher!.settled();
    expect(await tenMinutesOn(lacking)).toEqual([]);
    expect(await lacking.say('hello')).toEqual(['old']);
    expect(await next.skip(HOUR)).toEqual(['Done: 1']);
  });

  it('is kept when a crash has cut off its step', async () => {
    const step = gate();
    const [next, lacking] = await begun((ctx) => ctx.step('call', step.work));
    await step.entered;
    const checkpoint = (await next.stored())!;
    step.open();
    await next.bot.dispatcher!.settled();
    await lacking.skip(MINUTE);
    await lacking.tamper(() => checkpoint);
    expect(await lacking.say('hello')).toEqual(['old']);
    expect(await tenMinutesOn(lacking)).toEqual([]);
    expect(await next.skip(HOUR)).toEqual(['Done: 1']);
  });

  it('fails after a day, since the task may be gone for good', async () => {
    const [next, lacking] = await begun((ctx) => ctx.sleep('nap', { afterMs: MINUTE }));
    await next.bot.dispatcher!.settled();
    expect([await lacking.skip(HOUR), await lacking.skip(23 * HOUR)]).toEqual([[], []]);
    expect([...(await lacking.skip(2 * HOUR)), ...(await tenMinutesOn(lacking))]).toEqual([
      expect.stringContaining('went wrong'),
    ]);
  });
});

it('waits a whole minute for a higher version while no message is held up', async () => {
  const napping = (version: number) => ({
    root: () =>
      Object.assign(
        dialogFrom(async (ctx) => {
          await ctx.update('visit', count, (count) => count + 1);
          await ctx.sleep('nap', { afterMs: HOUR });
          ctx.send(`Awake: ${version}`);
        }),
        { version },
      ),
  });
  const [next, old] = await both(napping(2), napping(1));
  await next.say('go');
  const said = await old.skip(HOUR);
  for (let tries = 0; tries < 20; tries++) said.push(...(await old.skip(2000)));
  expect([said, await next.skip(2 * HOUR)]).toEqual([[], ['Awake: 2']]);
});

it('refuses to start on the store of a bot with another name, or of one with a name', async () => {
  const root = rootOf((ctx) => ctx.send('hi'));
  const store = await openStore('memory:');
  await (await rig({ root, store })).say('from before it had a name');
  const twins = await Promise.all([1, 2].map(() => rig({ root, store, name: 'helpdesk' })));
  await expect(rig({ root, store, name: 'expenses' })).rejects.toThrow(/"helpdesk".*"expenses".*namespace/);
  await expect(rig({ root, store })).rejects.toThrow(/"helpdesk".*no name/);
  expect(await twins[1]!.say('hello')).toEqual(['hi']);
});
