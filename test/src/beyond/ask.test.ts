import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { dialogFrom, prompt, task, type DialogContext } from '../../../src/index.js';
import { approve, DAY, failureOf, office } from './support.js';

const asking = (ctx: DialogContext, amount: string, user = 'boss', options = {}) =>
  ctx.ask('approval', { user }, approve, { amount: Number(amount) }, options);
const dialogs = {
  expense: (ctx, amount) => asking(ctx, amount).catch(failureOf),
  timed: (ctx, amount) => asking(ctx, amount, 'boss', { timeout: { afterMs: 2 * DAY } }).catch(failureOf),
  delete: (ctx) => ctx.call('sure', prompt.confirm('Delete all?')),
  city: (ctx) => ctx.call('city', prompt.choice('Which city?', ['Oslo', 'Rome'])),
};

describe('an ask', () => {
  it('opens the chat of someone who has never written, and gives their decision once', async () => {
    const { person, connector } = await office(dialogs);
    const [clerk, boss] = [person('clerk'), person('boss')];
    expect(await clerk.say('expense 40')).toEqual([]);
    expect(connector.opened).toMatchObject([{ members: [{ id: 'boss' }], tenantId: 't' }]);
    expect(boss.heard()).toEqual(['Approve 40?']);
    await boss.click('Yes');
    await boss.click('No');
    expect(clerk.heard()).toEqual(['expense: true']);
    expect(boss.closed(boss.cards()[0]!)).toMatch(/Approve 40\?.*Yes/);

    await clerk.say('expense 50');
    expect(connector.opened).toHaveLength(1);
  });

  it('finds a person by their Entra id', async () => {
    const entraId = '0a1b2c3d-0000-4000-8000-0123456789ab';
    const { person, connector } = await office({ expense: (ctx) => asking(ctx, '1', entraId) });
    connector.fault = ({ url }) =>
      url.includes('/members/') ? { status: 200, body: { id: '29:boss', aadObjectId: entraId } } : undefined;
    await person('clerk').say('expense');
    await person('29:boss', { id: entraId }).click('Yes');
    expect(person('clerk').heard()).toEqual(['expense: true']);
  });

  it("gives a task's typed result, or its error", async () => {
    const when = task('when', z.boolean(), (_, fails) => {
      if (fails) throw Object.assign(new RangeError('No such day.'), { reason: 'calendar' });
      return { day: new Date(0) };
    });
    const { person } = await office(
      {
        day: async (ctx) => (await ctx.ask('day', { user: 'boss' }, when, false)).day.toISOString(),
        bad: (ctx) =>
          ctx
            .ask('day', { user: 'boss' }, when, true)
            .catch((error: unknown) => error instanceof RangeError && failureOf(error)),
      },
      { tasks: [when] },
    );
    expect(await person('clerk').say('day')).toEqual(['day: 1970-01-01T00:00:00.000Z']);
    expect(await person('clerk').say('bad')).toEqual(['bad: RangeError calendar']);
  });

  it("may go to the asker's own chat", async () => {
    const { person } = await office(dialogs);
    expect(await person('boss').say('expense 5')).toEqual(['Approve 5?']);
    expect(await person('boss').say('yes')).toEqual(['expense: true']);
  });

  it('is refused where it is made if its task, payload or destination is wrong', async () => {
    const unlisted = task('unlisted', z.null(), () => 1);
    const { person, logs } = await office({
      task: (ctx) => ctx.ask('a', { user: 'boss' }, unlisted, null),
      payload: (ctx) => ctx.ask('a', { user: 'boss' }, approve, { amount: 'ten' } as never),
      nobody: (ctx) => ctx.ask('a', { user: undefined } as never, approve, { amount: 1 }),
    });
    for (const word of ['task', 'payload', 'nobody']) await person('clerk').say(word);
    expect(logs.flatMap(({ error }) => error?.message ?? [])).toEqual([
      expect.stringContaining('no task "unlisted"'),
      expect.stringContaining('The payload of the task "approve"'),
      expect.stringContaining('needs an address, { user } or { teamsChannel }'),
    ]);
    expect(person('boss').heard()).toEqual([]);
  });
});

describe('the asker is told', () => {
  it('that the chat cannot be opened, after a 429 has been waited out', async () => {
    const { person, connector, skip } = await office(dialogs);
    connector.failNext(
      { status: 429 },
      { status: 403, body: { error: { code: 'ForbiddenOperationException' } } },
    );
    expect(await person('clerk').say('expense 1')).toEqual([]);
    await skip(1000);
    expect(person('clerk').heard()).toEqual(['expense: NoAnswerError unreachable']);
  });

  it.each(['ConversationBlockedByUser', 'BotDisabledByAdmin'])(
    'that the question was refused with %s',
    async (code) => {
      const { person, connector } = await office(dialogs);
      connector.fault = ({ conversation }) =>
        conversation === 'boss' ? { status: 403, body: { error: { code } } } : undefined;
      expect(await person('clerk').say('expense 1')).toEqual(['expense: NoAnswerError unreachable']);
    },
  );

  it('that the bot has never met an address', async () => {
    const to = { channel: 'msteams', conversation: 'nowhere', user: 'boss' };
    const { person, stored } = await office({
      expense: (ctx) => ctx.ask('a', to, approve, { amount: 1 }).catch(failureOf),
    });
    expect(await person('clerk').say('expense')).toEqual(['expense: NoAnswerError unreachable']);
    expect(await stored('nowhere')).toBeUndefined();
  });

  it('that they cancelled, were erased, or removed the bot', async () => {
    const { person, bot, settled, stored } = await office(dialogs);
    const [clerk, boss] = [person('clerk'), person('boss')];
    await clerk.say('expense 1');
    await boss.say('cancel');
    expect(clerk.heard()).toEqual(['expense: NoAnswerError cancelled']);

    await clerk.say('expense 2');
    await bot.eraseUser({ channel: 'msteams', user: 'boss' });
    await settled();
    expect(clerk.heard()).toEqual(['expense: NoAnswerError erased']);
    expect(await stored('boss')).toBeUndefined();

    await clerk.say('expense 3');
    await boss.send({ type: 'installationUpdate', action: 'remove' });
    expect(clerk.heard()).toEqual(['expense: NoAnswerError unreachable']);
  });

  it('that they have too many questions open', async () => {
    const many = (ctx) =>
      Promise.race(Array.from({ length: 201 }, (_, n) => asking(ctx, String(n)))).catch(failureOf);
    const { person } = await office({ many });
    expect(await person('clerk').say('many')).toEqual(['many: NoAnswerError busy']);
  });
});

describe('the person who is asked', () => {
  it('answers dozens by their buttons in any order, and none is posted again', async () => {
    const { person } = await office(dialogs);
    const boss = person('boss');
    const amounts = Array.from({ length: 30 }, (_, n) => n);
    for (const n of amounts) await person(`clerk${n}`).say(`expense ${n}`);
    const cards = boss.cards();
    boss.heard();
    for (const n of amounts.map((n) => (n * 7) % 30)) {
      expect(await boss.click(n % 2 ? 'Yes' : 'No', cards[n])).toEqual([]);
      expect(person(`clerk${n}`).heard()).toEqual([`expense: ${n % 2 === 1}`]);
    }
    expect(boss.cards()).toHaveLength(30);
  });

  it('goes on with their own dialogs, and a later "ok" approves nothing', async () => {
    const { person } = await office(dialogs);
    const [clerk, boss] = [person('clerk'), person('boss')];
    await boss.say('city');
    await clerk.say('expense 1');
    expect(await boss.say('Rome')).toEqual(['Approve 1?', 'city: Rome']);
    expect(await boss.say('ok')).toEqual(['root: ok']);
    expect(await boss.say('cancel')).toEqual(['root: cancel']);
    expect(clerk.heard()).toEqual([]);
    await boss.click('Yes', boss.cards()[1]);
    expect(clerk.heard()).toEqual(['expense: true']);
  });

  it.each(['yes', 'Yes please', 'sure', 'approve', 'approved', 'ok'])(
    'may type %j to the only question',
    async (text) => {
      const { person } = await office(dialogs);
      await person('clerk').say('expense 1');
      await person('boss').say(text);
      expect(person('clerk').heard()).toEqual(['expense: true']);
      expect(person('boss').closed(person('boss').cards()[0]!)).toContain(text);
    },
  );

  it.each(['help', 'what is due today?', 'ok now book me a flight to Rome', 'no meetings on friday please'])(
    'is not taken to answer with %j',
    async (text) => {
      const { person } = await office(dialogs);
      await person('clerk').say('expense 1');
      expect(await person('boss').say(text)).toEqual(['Approve 1?', `root: ${text}`]);
      expect(person('clerk').heard()).toEqual([]);
    },
  );

  it('is asked which they mean, when two asks or their own question would take it', async () => {
    const { person } = await office(dialogs);
    const [clerk, boss] = [person('clerk'), person('boss')];
    const unclear = expect.stringMatching(/not sure which question/);
    await boss.say('delete');
    await clerk.say('expense 1');
    expect(await boss.say('yes')).toEqual(['Approve 1?', unclear, 'Delete all?']);
    expect(await boss.say('no')).toEqual(['delete: false']);
    await clerk.say('expense 2');
    expect(await boss.say('yes')).toEqual(['Approve 2?', unclear]);
    expect(clerk.heard()).toEqual([]);
  });

  it('may quote the card that they mean', async () => {
    const { person } = await office(dialogs);
    const boss = person('boss');
    await person('one').say('expense 1');
    await person('two').say('expense 2');
    const entities = [{ type: 'quotedReply', quotedReply: { messageId: boss.cards()[0]!.id } }];
    await boss.say('no', { entities });
    expect([person('one').heard(), person('two').heard()]).toEqual([['expense: false'], []]);
  });

  it('gets a box for a question without buttons, and may type the answer to a follow-up', async () => {
    const review = task('review', z.null(), async (ctx) =>
      (await ctx.call('ok', prompt.confirm('Fine?'))) ? 'fine' : ctx.call('why', prompt.text('Why not?')),
    );
    const { person } = await office(
      { review: (ctx) => ctx.ask('a', { user: 'boss' }, review, null) },
      { tasks: [review] },
    );
    const boss = person('boss');
    for (const name of ['one', 'two']) await person(name).say('review');
    const [first, second] = boss.cards();
    await boss.click('No', first);
    const box = boss.cards().at(-1);
    await boss.click('No', second);
    expect(await boss.say('too dear')).toEqual([]);
    await boss.click('Submit', box, { turnwiseText: 'too late' });
    expect([person('one').heard(), person('two').heard()]).toEqual([
      ['review: too late'],
      ['review: too dear'],
    ]);
  });

  it('is asked like any task where the channel has no cards', async () => {
    const { person } = await office(dialogs, {}, 'sms');
    await person('clerk').say('expense 1');
    await person('boss').say('yes');
    expect(person('clerk').heard()).toEqual(['expense: true']);
  });
});

describe('an ask that is no longer wanted', () => {
  it('closes at its timeout, and a late click changes nothing', async () => {
    const { person, skip } = await office(dialogs);
    const [clerk, boss] = [person('clerk'), person('boss')];
    await clerk.say('timed 1');
    await skip(2 * DAY - 60_000);
    expect(clerk.heard()).toEqual([]);
    await skip(60_000);
    expect(clerk.heard()).toEqual(['timed: TimeoutError']);
    expect(boss.closed(boss.cards()[0]!)).toContain('No longer open');
    expect((await boss.click('Yes')).at(-1)).toMatch(/no longer open/);
    expect(clerk.heard()).toEqual([]);
  });

  it('is cancelled only after a yes, and both sides clean up', async () => {
    const cleaned = vi.fn();
    const tidy = (ctx, who, work) => work.finally(() => ctx.step('clean', () => void cleaned(who)));
    const careful = task('careful', z.null(), (ctx) =>
      tidy(ctx, 'boss', ctx.call('ok', prompt.confirm('Well?'))),
    );
    const { person } = await office(
      { expense: (ctx) => tidy(ctx, 'clerk', ctx.ask('a', { user: 'boss' }, careful, null)) },
      { tasks: [careful] },
    );
    const [clerk, boss] = [person('clerk'), person('boss')];
    const asksFirst = [expect.stringMatching(/still waiting.*expense \\\*taxi/)];
    await clerk.say('expense *taxi');
    expect(await clerk.say('hello')).toEqual(['root: hello']);
    expect(await clerk.say('never mind')).toEqual(asksFirst);
    expect(await clerk.say('no')).toEqual(['OK, I will keep waiting.']);
    await clerk.say('never mind');
    expect(await clerk.say('never mind')).toEqual(['OK, I will keep waiting.']);
    await clerk.say('never mind');
    expect(await clerk.say('what time is it')).toEqual(['root: what time is it']);
    expect(await clerk.say('yes')).toEqual(['root: yes']);
    expect(cleaned).not.toHaveBeenCalled();

    await clerk.say('cancel');
    expect(await clerk.say('yes')).toEqual([expect.stringMatching(/cancelled/i)]);
    expect(cleaned.mock.calls.flat()).toEqual(['clerk', 'boss']);
    expect(boss.closed(boss.cards()[0]!)).toContain('No longer open');
  });

  it('takes the question about cancelling with it when it is answered', async () => {
    const { person } = await office(dialogs);
    const clerk = person('clerk');
    await clerk.say('expense 1');
    await clerk.say('cancel');
    await person('boss').click('Yes');
    expect(await clerk.say('yes')).toEqual(['expense: true', 'root: yes']);
  });

  it('closes when the asker is erased, whose conversation stays gone', async () => {
    const { person, bot, settled, stored } = await office(dialogs);
    await person('clerk').say('expense 1');
    await bot.eraseUser({ channel: 'msteams', user: 'clerk' });
    await settled();
    expect(person('boss').closed(person('boss').cards()[0]!)).toContain('No longer open');
    expect(await stored('clerk')).toBeUndefined();
  });
});

describe('several waits at once', () => {
  const both = (ctx) => ['a', 'b'].map((user) => asking(ctx, '1', user));

  it('all give their answers, each reply going out once', async () => {
    const all = (ctx) =>
      Promise.all(both(ctx).map((answer, n) => answer.then((ok) => (ctx.send(`${n} said ${ok}`), ok))));
    const { person } = await office({ all });
    await person('clerk').say('all');
    await person('b').click('No');
    await person('a').click('Yes');
    expect(person('clerk').heard()).toEqual(['1 said false', '0 said true', 'all: true,false']);
  });

  it("a race's loser closes when the dialog that asked ends", async () => {
    const first = dialogFrom((ctx) => Promise.race(both(ctx)));
    const race = async (ctx) => `${await ctx.call('first', first)} ${await dialogs.city(ctx)}`;
    const { person } = await office({ race });
    await person('clerk').say('race');
    await person('b').click('No');
    expect(person('a').closed(person('a').cards()[0]!)).toContain('No longer open');
    expect(await person('clerk').say('Oslo')).toEqual(['Which city?', 'race: false Oslo']);
  });

  it("an answer leaves the asker's open questions as they are", async () => {
    const { person } = await office({ trip: (ctx) => Promise.all([asking(ctx, '1'), dialogs.city(ctx)]) });
    const clerk = person('clerk');
    expect(await clerk.say('trip')).toEqual(['Which city?']);
    await person('boss').click('Yes');
    expect(await clerk.say('Rome')).toEqual(['trip: true,Rome']);
  });

  it('a cancel at the question ends the ask beside it', async () => {
    const trip = async (ctx) => {
      const approval = asking(ctx, '1');
      return [await dialogs.city(ctx), await approval];
    };
    const { person } = await office({ trip });
    await person('clerk').say('trip');
    expect(await person('clerk').say('cancel')).toEqual([expect.stringMatching(/cancelled/i)]);
    expect(person('boss').closed(person('boss').cards()[0]!)).toContain('No longer open');
  });

  it('a sleep beside an ask can remind', async () => {
    const nag = async (ctx) => {
      const approval = asking(ctx, '1');
      await ctx.sleep('a day', { afterMs: DAY });
      ctx.send('Still no word.');
      return approval;
    };
    const { person, skip } = await office({ nag });
    await person('clerk').say('nag');
    await skip(DAY);
    await person('boss').click('Yes');
    expect(person('clerk').heard()).toEqual(['Still no word.', 'nag: true']);
  });
});
