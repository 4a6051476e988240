import { ConversationState, MemoryStorage, UserState, type TurnContext } from 'botbuilder';
import {
  ComponentDialog,
  DialogSet,
  DialogTurnStatus,
  runDialog,
  TextPrompt,
  WaterfallDialog,
} from 'botbuilder-dialogs';
import type * as botbuilder from 'botbuilder-dialogs';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { dialogFrom, prompt, remembered, task, type DialogContext } from '../../../dialogs/index.js';
import { en } from '../../../dialogs/languages/en/index.js';
import { BotbuilderDialog, TurnwiseDialog } from '../../../src/botbuilder-dialogs/index.js';
import { chatWith } from './support.js';

type Intercept = (dc: botbuilder.DialogContext) => Promise<unknown> | undefined;

/** A botbuilder bot that is built anew from its storage on every turn. It begins the first dialog. */
function theirBot(build: (states) => botbuilder.Dialog[], intercept: Intercept = () => undefined) {
  const memory: Record<string, string> = {};
  const endings: botbuilder.DialogTurnResult[] = [];
  const chat = chatWith(async (context: TurnContext) => {
    const storage = new MemoryStorage(memory);
    const states = { conversationState: new ConversationState(storage), userState: new UserState(storage) };
    const set = new DialogSet(states.conversationState.createProperty('dialogs'));
    const dialogs = build(states);
    for (const dialog of dialogs) set.add(dialog);
    const dc = await set.createContext(context);
    if (!(await intercept(dc))) {
      let turn = await dc.continueDialog();
      if (turn.status === DialogTurnStatus.empty) turn = await dc.beginDialog(dialogs[0]!.id);
      if (turn.status !== DialogTurnStatus.waiting) endings.push(turn);
    }
    for (const state of Object.values(states)) await state.saveChanges(context);
  });
  return { ...chat, memory, endings };
}

const ours = (run: (ctx: DialogContext) => unknown, settings = {}) =>
  new TurnwiseDialog('ours', () => dialogFrom(run), settings);
const askName = (ctx: DialogContext) => ctx.call('name', prompt.text('Name?'));

function ordering(save = vi.fn()) {
  const order = new TurnwiseDialog('order', ({ dish, since }: { dish: string; since: Date }) =>
    dialogFrom(async (ctx) => {
      await ctx.step('save', () => void save());
      const count = await ctx.call('count', prompt.number(`How many of ${dish}?`));
      const size = await ctx.call('size', prompt.choice('Size?', ['small', 'large']));
      return { count, size, since };
    }),
  );
  const main = new WaterfallDialog('main', [
    (step) => step.prompt('text', 'Dish?'),
    (step) => order.begin(step, { dish: step.result, since: new Date(0) }),
    async (step) => {
      const { count, size, since } = order.resultOf(step);
      await step.context.sendActivity(`${count} ${size} ${since.getUTCFullYear()}`);
      return step.endDialog();
    },
  ]);
  return [main, order, new TextPrompt('text')];
}

describe('a turnwise dialog in a DialogSet', () => {
  test('takes options from a waterfall, runs each step once, and gives its result back', async () => {
    const save = vi.fn();
    const { say, send } = theirBot(() => ordering(save));
    expect(await say('hi')).toEqual(['Dish?']);
    expect(await say('soup')).toEqual(['How many of soup?']);
    expect((await send('two'))[0]!.suggestedActions!.actions.map(({ title }) => title)).toEqual([
      'small',
      'large',
    ]);
    expect(await say('back')).toEqual(['How many of soup?']);
    await say('three');
    expect(await say('large')).toEqual(['3 large 1970']);
    expect(save).toHaveBeenCalledOnce();
    expect(await say('hi')).toEqual(['Dish?']);
  });

  test('runs in a ComponentDialog under runDialog', async () => {
    const state = new ConversationState(new MemoryStorage());
    const component = new ComponentDialog('component');
    for (const dialog of ordering()) component.addDialog(dialog);
    const { say } = chatWith(async (context) => {
      await runDialog(component, context, state.createProperty('dialogs'));
      await state.saveChanges(context);
    });
    for (const text of ['hi', 'soup', '1']) await say(text);
    expect(await say('small')).toEqual(['1 small 1970']);
  });

  test('"cancel" cancels the waterfall, whose next step does not run', async () => {
    const { say, endings } = theirBot(() => ordering());
    for (const text of ['hi', 'soup']) await say(text);
    expect(await say('cancel')).toEqual([en.repair.cancelled]);
    expect(endings).toEqual([{ status: 'cancelled' }]);
    expect(await say('hi')).toEqual(['Dish?']);
  });

  test('"start over" begins it again with the same options', async () => {
    const { say } = theirBot(() => ordering());
    for (const text of ['hi', 'soup', '2']) await say(text);
    expect(await say('start over')).toEqual([en.repair.startingOver, 'How many of soup?']);
  });

  test("the bot's own cancelAllDialogs runs its finally blocks", async () => {
    const run = (ctx) => askName(ctx).finally(() => ctx.send('Released.'));
    const { say } = theirBot(
      () => [ours(run)],
      (dc) => (dc.context.activity.text === 'halt' ? dc.cancelAllDialogs() : undefined),
    );
    await say('hi');
    expect(await say('halt')).toEqual(['Released.']);
  });

  test('asks again after a dialog that interrupted it, and ignores what is no message', async () => {
    const aside = new WaterfallDialog('aside', [(step) => step.endDialog('not a name')]);
    const { say, endings } = theirBot(
      () => [ours(askName), aside],
      (dc) => (dc.context.activity.text === 'aside' ? dc.beginDialog('aside') : undefined),
    );
    await say('hi');
    expect(await say('aside')).toEqual(['Name?']);
    expect(await say({ type: 'typing' })).toEqual([]);
    await say('Ada');
    expect(endings).toEqual([{ status: 'complete', result: 'Ada' }]);
  });

  test('gets the message that began it only with forward', async () => {
    const echo = async (ctx) => ctx.send((await ctx.receive('message')).text);
    expect(await theirBot(() => [ours(echo)]).say('hi')).toEqual([]);
    expect(await theirBot(() => [ours(echo, { forward: true })]).say('hi')).toEqual(['hi']);
  });

  test('takes a click on its open card in Teams, and refuses one on an old card', async () => {
    const pick = (ctx, name) => ctx.call(name, prompt.choice('Which?', ['a', 'b']));
    const { send, endings } = theirBot(() => [
      ours(async (ctx) => [await pick(ctx, 'x'), await pick(ctx, 'y')]),
    ]);
    const click = (replies) => ({
      type: 'invoke',
      name: 'adaptiveCard/action',
      value: {
        action: { data: replies.find((reply) => reply.attachments).attachments[0].content.actions[1].data },
      },
    });
    const teams = (activity) => send({ channelId: 'msteams', ...activity });
    const first = await teams({ type: 'message', text: 'hi' });
    const second = await teams(click(first));
    expect(await teams(click(first))).toMatchObject([
      { value: { body: { value: en.notices.cardReceived } } },
    ]);
    await teams(click(second));
    expect(endings[0]!.result).toEqual(['b', 'b']);
  });

  test.each(['user', 'conversation'] as const)('keeps a remembered value in the %s state', async (scope) => {
    const visits = remembered('__proto__', { scope, schema: z.bigint(), initial: 0n });
    const count = async (ctx) => ctx.send(String(await ctx.update('count', visits, (n) => n + 1n)));
    const { say, memory } = theirBot((states) => [ours(count, states)]);
    expect([await say('hi'), await say('hi')]).toEqual([['1'], ['2']]);
    expect(Object.keys(memory).filter((key) => memory[key]!.includes('bigint'))).toEqual([
      expect.stringContaining(`/${scope}s/`),
    ]);
    await expect(theirBot(() => [ours(count)]).say('hi')).rejects.toThrow(`{ ${scope}State }`);
  });

  test.each([
    ['sleep', (ctx) => ctx.sleep('nap', { afterMs: 1 })],
    ['schedule', (ctx) => ctx.schedule('later', task('t', z.null(), vi.fn()), null, { afterMs: 1 })],
    ['a timeout', (ctx) => ctx.receive('soon', { timeout: { afterMs: 1 } })],
  ])('refuses %s', async (_, run) => {
    await expect(theirBot(() => [ours(run)]).say('hi')).rejects.toThrow('cannot work inside a DialogSet');
  });

  test('leaves an error to the adapter, and the question open', async () => {
    const run = async (ctx) => {
      if ((await askName(ctx)) === 'bad') throw new RangeError('No good.');
    };
    const { say, adapter, endings } = theirBot(() => [ours(run)]);
    adapter.onTurnError = async (context, error) => {
      await context.sendActivity(`Oops: ${error.message}`);
    };
    await say('hi');
    expect(await say('bad')).toEqual(['Oops: No good.']);
    await say('good');
    expect(endings).toMatchObject([{ status: 'complete' }]);
  });

  test.each([
    ['record', 'layers', 'other'],
    ['journal', 'clock', 'other'],
  ])('gets past a damaged %s', async (_, from, to) => {
    const { say, memory } = theirBot(() => [ours(askName)]);
    await say('hi');
    for (const key of Object.keys(memory)) memory[key] = memory[key]!.replace(from, to);
    expect(await say('Ada')).toEqual([en.notices.unreadable]);
    expect(await say('hi')).toEqual(['Name?']);
  });

  test.each(['cancel', 'halt'])('can be ended by "%s" when a deploy has broken it', async (word) => {
    let run = askName;
    const { say } = theirBot(
      () => [ours(run)],
      (dc) => (dc.context.activity.text === 'halt' ? dc.cancelAllDialogs() : undefined),
    );
    await say('hi');
    run = () => Promise.reject(new Error('Broken.'));
    await expect(say('Ada')).rejects.toThrow('Broken.');
    await say(word);
    run = askName;
    expect(await say('hi')).toEqual(['Name?']);
  });

  test("leaves a newer version's record as it is", async () => {
    const { say, memory } = theirBot(() => [ours(askName)]);
    await say('hi');
    for (const key of Object.keys(memory)) memory[key] = memory[key]!.replace(/(format\\":)\d+/, '$1999');
    const before = { ...memory };
    await expect(say('Ada')).rejects.toThrow('format 999');
    expect(memory).toEqual(before);
  });

  test('may call a botbuilder dialog in its turn', async () => {
    const theirs = new BotbuilderDialog(new TextPrompt('text'), { options: { prompt: 'Inner?' } });
    const { say, endings } = theirBot(() => [ours((ctx) => ctx.call('inner', theirs))]);
    expect(await say('hi')).toEqual(['Inner?']);
    await say('deep');
    expect(endings[0]!.result).toBe('deep');
  });
});
