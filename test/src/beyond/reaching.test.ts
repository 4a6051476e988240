import { afterAll, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { NoAnswerError, openStore, prompt, remembered, task } from '../../../src/index.js';
import { durableStores } from '../../support/stores.js';
import { approve, DAY, office } from './support.js';

const note = task('note', z.string(), (ctx, text) => ctx.send(text));
const remind = (ctx) => ctx.schedule('later', note, 'Reminder', { afterMs: DAY }).then(() => 'set');
const BLOCKED = {
  status: 403,
  body: { errorCode: 209, message: '{"subCode":"MessageWritesBlocked","details":"x"}' },
};

describe('startTask', () => {
  it('opens a chat, and runs a task once under one id', async () => {
    const { person, bot, settled } = await office({}, { tasks: [note] });
    await expect(bot.startTask({ user: 'b' }, note, 'Hi')).rejects.toThrow(
      /met no conversation on the channel "msteams"/,
    );
    await person('a').say('hello');
    for (const id of ['1', '1', '2']) await bot.startTask({ user: 'b' }, note, `Hi ${id}`, { id });
    await settled();
    expect(person('b').heard()).toEqual(['Hi 1', 'Hi 2']);
  });

  it('waits out a 429, and throws what Teams refuses for good', async () => {
    const { person, bot, connector, settled } = await office({}, { tasks: [note] });
    await person('a').say('hello');
    connector.failNext({ status: 429 });
    await bot.startTask({ user: 'b' }, note, 'Hi');
    await settled();
    expect(person('b').heard()).toEqual(['Hi']);
    connector.failNext(BLOCKED);
    const error = await bot.startTask({ user: 'c' }, note, 'Hi').catch((error: unknown) => error);
    expect(error).toBeInstanceOf(NoAnswerError);
    expect(error.message).toContain('403 MessageWritesBlocked');
  });
});

describe.each(durableStores())('the known addresses, on $kind', (stores) => {
  afterAll(stores.cleanUp);

  it('outlive idle expiry, come in pages, and leave out the erased and the gone', async () => {
    const store = await openStore(stores.url());
    const secret = remembered('secret', { scope: 'conversation', schema: z.string(), initial: '' });
    const { person, bot, skip, stored, settled, server } = await office(
      { keep: (ctx, text) => ctx.update('keep', secret, () => text) },
      { store, tasks: [note] },
    );
    const names = Array.from({ length: 25 }, (_, n) => `p${n}`);
    for (const name of names)
      await person(name).say('keep hunter2', { from: { id: name, name: 'Full Name' } });
    await skip(91 * DAY);
    expect(await stored('p0')).not.toMatch(/hunter2|Full Name/);
    await bot.eraseUser({ channel: 'msteams', user: 'p0' });
    await person('p1').send({ type: 'installationUpdate', action: 'remove' });

    let [after, pages]: [string | undefined, number] = [undefined, 0];
    do {
      const page = await bot.addresses({ after, limit: 10 });
      for (const address of page.addresses) await bot.startTask(address, note, 'News');
      [after, pages] = [page.next, pages + 1];
    } while (after);
    await settled();
    expect(pages).toBe(3);
    expect(names.map((name) => person(name).heard())).toEqual([
      [],
      [],
      ...names.slice(2).map(() => ['News']),
    ]);

    await skip(731 * DAY);
    expect(await bot.addresses()).toEqual({ addresses: [] });
    expect(await stored('p2')).toBeUndefined();
    await server.close();
    await store.close();
  });
});

describe('after a block', () => {
  it('timers and tasks stop, the reason is logged, and the app is told once', async () => {
    const told = vi.fn();
    const { person, connector, skip, bot, logs, settled } = await office(
      { remind },
      {
        tasks: [note],
        unreachable: (ctx, { reason }) => ctx.step('tell', () => void told(ctx.address.user, reason)),
      },
    );
    await person('a').say('remind');
    await skip(1000);
    await person('a').say('remind');
    connector.fault = () => BLOCKED;
    const before = connector.attempts.length;
    await skip(DAY - 1000);
    await skip(DAY);
    await bot.startTask({ channel: 'msteams', conversation: 'a', user: 'a' }, note, 'Hi');
    await settled();
    expect(connector.attempts.length - before).toBe(1);
    expect(told.mock.calls).toEqual([['a', 'MessageWritesBlocked']]);
    expect(logs.filter(({ reason }) => reason === 'MessageWritesBlocked')).not.toEqual([]);

    connector.fault = () => undefined;
    await person('a').say('remind');
    await skip(DAY);
    expect(person('a').heard()).toEqual(['Reminder']);
  });

  it('a change to a card that is refused for no clear reason ends nothing', async () => {
    const sure = (ctx) => ctx.call('sure', prompt.confirm('Sure?')).then(() => remind(ctx));
    const { person, connector, skip } = await office({ sure }, { tasks: [note] });
    const forbidden = { status: 403, body: { error: { code: 'ForbiddenOperationException' } } };
    connector.fault = ({ kind }) => (kind === 'update' ? forbidden : undefined);
    await person('a').say('sure');
    await person('a').click('Yes');
    await skip(DAY);
    expect(person('a').heard()).toEqual(['Reminder']);
  });

  it("an admin's ban drops only that reply", async () => {
    const { person, connector, skip } = await office({ remind }, { tasks: [note] });
    connector.failNext({ status: 403, body: { error: { code: 'BotDisabledByAdmin' } } });
    await person('a').say('remind');
    await skip(DAY);
    expect(person('a').heard()).toEqual(['Reminder']);
  });
});

describe('in a team', () => {
  const CHANNEL = '19:general';
  const channel = (id = CHANNEL) => ({ id, conversationType: 'channel', isGroup: true });
  const channelData = { team: { id: CHANNEL } };
  const install = (action) => ({ type: 'installationUpdate', action, channelData });
  const threadsOf = (connector) =>
    connector
      .calls(CHANNEL)
      .filter(({ kind }) => kind === 'post')
      .map(({ id }) => `${CHANNEL};messageid=${id}`);

  it('an uninstall stops the timers of its threads, and is told once', async () => {
    const told = vi.fn();
    const { person, connector, skip } = await office(
      { remind },
      {
        tasks: [note],
        unreachable: (ctx, { reason }) => ctx.step('tell', () => void told(ctx.address.conversation, reason)),
      },
    );
    for (const n of [1, 2])
      await person('a', channel(`${CHANNEL};messageid=${n}`)).say('remind', { channelData });
    await person('a').say('remind');
    await person('a', channel()).send(install('remove'));
    const before = connector.attempts.length;
    await skip(DAY);
    expect(connector.attempts.slice(before).map(({ conversation }) => conversation)).toEqual(['a']);
    expect(told.mock.calls).toEqual([[CHANNEL, 'removed']]);
  });

  it("the welcome's questions are answered in the thread that it began", async () => {
    const welcome = async (ctx) => {
      ctx.send('Hello!');
      const daily = await ctx.call('daily', prompt.confirm('Daily digest?'));
      ctx.send(`${daily} at ${await ctx.call('hour', prompt.number('Which hour?'))}`);
    };
    const { person, connector } = await office({}, { welcome });
    await person('a', channel()).send(install('add'));
    expect(connector.texts(CHANNEL)).toEqual(['Hello!']);
    const inThread = person('a', channel(threadsOf(connector)[0]));
    expect(inThread.heard()).toEqual(['Daily digest?']);
    expect(await person('a', channel(`${CHANNEL};messageid=9`)).say('yes')).toEqual(['root: yes']);
    expect(await inThread.click('Yes')).toEqual(['Which hour?']);
    expect(inThread.closed(inThread.cards()[0]!)).toContain('Yes');
    expect(await inThread.say('nine')).toEqual(['true at 9']);
    expect(await inThread.say('thanks')).toEqual(['root: thanks']);
    expect(connector.texts(CHANNEL)).toEqual(['Hello!']);
  });

  it('each task and ask gets a thread of its own, where anyone may answer', async () => {
    const poll = task('poll', z.string(), async (ctx, question) => {
      const answer = await ctx.call('answer', prompt.text(question));
      ctx.send(`${ctx.address.user} on ${question} ${answer}`);
    });
    const { person, connector, bot, settled, skip } = await office(
      {
        expense: (ctx) =>
          ctx.ask('a', { teamsChannel: CHANNEL }, approve, { amount: 3 }, { timeout: { afterMs: DAY } }),
      },
      { tasks: [poll, approve] },
    );
    await person('clerk').say('expense');
    await person('late').say('expense');
    for (const question of ['Lunch?', 'Dinner?'])
      await bot.startTask({ teamsChannel: CHANNEL }, poll, question);
    await settled();
    expect(connector.texts(CHANNEL)).toEqual(['Approve 3?', 'Approve 3?', 'Lunch?', 'Dinner?']);
    const [first, second, lunch, dinner] = threadsOf(connector).map((id, n) =>
      person(`member${n}`, channel(id)),
    );
    expect(await lunch.say('soup')).toEqual(['member2 on Lunch? soup']);
    expect(await dinner.say('fish')).toEqual(['member3 on Dinner? fish']);
    await first.say('yes');
    expect(person('clerk').heard()).toEqual(['expense: true']);
    await skip(DAY);
    expect(second.closed(second.cards()[0])).toContain('No longer open');
  });
});
