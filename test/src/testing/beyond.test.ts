import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import {
  Bot,
  dialogFrom,
  NoAnswerError,
  prompt,
  RefusedError,
  task,
  TimeoutError,
} from '../../../src/index.js';
import { testChat, testScript } from '../../../src/testing/index.js';
import { approve, DAY, failureOf, paid } from '../beyond/support.js';

const expense = () =>
  dialogFrom(async (ctx) => {
    const status = await ctx.post('status', 'Waiting.');
    const timeout = { afterMs: DAY };
    const ok = await ctx
      .ask('approval', { user: 'manager' }, approve, { amount: 5 }, { timeout })
      .catch(failureOf);
    ctx.edit(status, `Decided: ${ok}`);
    if (ok !== true) return ok;
    const { reference } = await ctx.waitFor('payment', paid, 'E7');
    ctx.remove(status);
    ctx.send(`Paid: ${reference}`);
    return reference;
  });
const lists = { tasks: [approve], events: [paid] };
const botWith =
  (options = {}) =>
  (parts) =>
    new Bot({ ...parts, ...lists, root: expense, ...options });
const texts = ({ messages }) => messages.map(({ text }) => text);

describe.each(['emulator', 'msteams'])('on %s', (channel) => {
  it('plays an ask, an edit, an event and a removal, for a dialog alone', async () => {
    const chat = await testChat(expense, { channel, bot: lists });
    const manager = chat.as('manager');
    chat.expectReplies({ text: 'Waiting.', to: 'user' }, { buttons: ['Yes', 'No'], to: 'manager' });
    expect(await manager.click('Yes')).toEqual([]);
    expect(texts(chat)).toEqual(['Decided: true']);
    expect(manager.messages).toMatchObject([{ buttons: [], card: expect.stringMatching(/Approve 5.*Yes/s) }]);
    await chat.emit(paid, 'E7', { reference: 'R1' });
    expect(texts(chat)).toEqual(['Paid: R1']);
    expect(chat.result()).toBe('R1');
  });

  it('takes a typed answer from the one who is asked, and no click from the asker', async () => {
    const chat = await testChat(expense, { channel, bot: lists });
    await chat.click('Yes');
    expect(texts(chat)[0]).toBe('Waiting.');
    await chat.as('manager').say('no');
    expect(chat.result()).toBe(false);
  });

  it('fills in the box of an asked question that has no buttons', async () => {
    const why = task('why', z.null(), (ctx) => ctx.call('why', prompt.text('Why?')));
    const asking = () => dialogFrom((ctx) => ctx.ask('why', { user: 'manager' }, why, null));
    const chat = await testChat(asking, { channel, bot: { tasks: [why] } });
    await chat.as('manager').submit({ turnwiseText: 'because' });
    expect(chat.result()).toBe('because');
  });

  it('asks a member of a group in a chat of their own', async () => {
    const chat = await testChat(botWith(), { channel, group: true });
    const alone = chat.as('manager', { group: false });
    await chat.say('expense');
    expect(texts(chat.as('manager'))).toEqual(['Waiting.']);
    expect(alone.messages).toMatchObject([{ buttons: ['Yes', 'No'] }]);
    await alone.say('no');
    await chat.say('expense');
    await chat.as('manager').click('Yes');
    expect(texts(chat)).toEqual(['Decided: false', 'Decided: true']);
  });

  it('plays someone who has blocked the bot', async () => {
    const told = vi.fn();
    const unreachable = (ctx, { reason }) => ctx.step('tell', () => void told(ctx.address.user, reason));
    const chat = await testChat(botWith({ unreachable }), { channel });
    chat.as('manager').block();
    await chat.say('expense');
    expect(texts(chat)).toEqual(['Decided: NoAnswerError unreachable']);
    expect(told.mock.calls).toEqual([['manager', 'ConversationBlockedByUser']]);
  });
});

it('lets the person of the chat block the bot, until they write again', async () => {
  const told = vi.fn();
  const chat = await testChat(botWith({ unreachable: (ctx) => ctx.step('tell', () => void told()) }));
  await chat.say('expense');
  expect(() => chat.as('manager').block()).toThrow('which a block would end for both');
  chat.block();
  await chat.advance(DAY);
  expect(told).toHaveBeenCalledOnce();
  expect(texts(chat)).toEqual(['Waiting.']);
  expect((await chat.say('expense'))[0]).toMatchObject({ text: 'Waiting.' });
});

it('counts an event once under its id, and refuses a bad payload', async () => {
  const chat = await testChat(botWith(), { stubs: { asks: { approval: () => true } } });
  await expect(chat.emit(paid, 'E7', { reference: 1 } as never)).rejects.toThrow(RefusedError);
  for (const reference of ['R1', 'R2']) await chat.emit(paid, 'E7', { reference }, { id: 'once' });
  await chat.say('expense');
  await chat.say('expense');
  expect(texts(chat)).toEqual(['Paid: R1', 'Decided: true']);
});

describe('stubs', () => {
  it('answer an ask and a wait once each, with no task or event listed', async () => {
    const [approval, payment] = [vi.fn(() => true), vi.fn((key) => ({ reference: `for ${key}` }))];
    const chat = await testChat(expense, { stubs: { asks: { approval }, waits: { payment } } });
    expect(chat.result()).toBe('for E7');
    expect(approval.mock.calls).toEqual([[{ amount: 5 }, { user: 'manager' }]]);
    expect(payment).toHaveBeenCalledOnce();
  });

  it.each([
    [(): Error => new TimeoutError(), 'TimeoutError'],
    [(): Error => new NoAnswerError('cancelled'), 'NoAnswerError cancelled'],
  ])('may throw (%#)', async (error, seen) => {
    const chat = await testChat(expense, { stubs: { asks: { approval: () => Promise.reject(error()) } } });
    expect(chat.result()).toBe(seen);
  });

  it('are named when they are not used', async () => {
    const chat = await testChat(expense, { bot: lists, stubs: { asks: { aproval: () => true } } });
    expect(() => chat.expectStubsUsed()).toThrow('ask "aproval"');
  });
});

describe('a script', () => {
  async function fileWith(script: string) {
    const folder = await mkdtemp(join(tmpdir(), 'turnwise-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    await writeFile(join(folder, 'a.chat'), script);
    return join(folder, 'a.chat');
  }
  const play = async (script: string) => testScript(botWith(), await fileWith(script));
  const approved = `users=clerk,manager
group=false
clerk: expense
bot: Waiting.
bot->manager: Approve 5?
manager: [Click=Yes]
`;

  it.each(['E7', '{*}'])('emits to the key %s, and checks edits and removals', async (key) => {
    const rest = `[Edited=Decided: true]\n[Emit=paid ${key} {"reference": "R]1"}]\n[Removed=Decided]\nbot: Paid: R]1`;
    expect(await play(approved + rest)).toBe('passed');
  });

  it.each([
    ['[Edited=Decided: false]', 'was to be edited. These were'],
    ['[Removed=Decided]', 'was to be removed. None was.'],
    ['[Emit=payd E7 {}]', 'no event "payd"'],
    ['[Emit=paid X{*} {}]', 'No dialog has waited'],
    ['[Emit=paid E7]', 'a.chat:7: the emit tag holds an event, a key and JSON'],
    ['[Emit=paid E7 {}]', 'a.chat:7: The payload of the event "paid"'],
  ])('fails at %s', async (line, message) => {
    await expect(play(approved + line)).rejects.toThrow(message);
  });

  it('blocks the bot', async () => {
    const script = '[Block=manager]\nuser: expense\nbot: Waiting.\n[Edited=unreachable]';
    expect(await play(script)).toBe('passed');
  });

  it('keeps its checks when it is updated', async () => {
    const file = await fileWith(
      `${approved}[Edited=true]\n[Emit=paid E7 {"reference": "R"}]\n[Removed=true]\n`,
    );
    expect(await testScript(botWith(), file, { update: true })).toBe('updated');
    expect(await readFile(file, 'utf8')).toMatch(/Edited=true.*bot->clerk: Paid: R\n\[Removed=true/s);
    expect(await testScript(botWith(), file)).toBe('passed');
  });

  it('reads the same words as text where they are no tag', async () => {
    const root = () => dialogFrom((ctx) => ctx.send('Note [Edited=today]\n[Removed]'));
    const file = await fileWith('user: hi\nbot: Note [Edited=today]\n[Removed]');
    expect(await testScript(botWith({ root }), file)).toBe('passed');
  });
});
