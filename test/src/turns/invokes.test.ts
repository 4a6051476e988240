import { describe, expect, it, vi } from 'vitest';
import { Bot, openStore } from '../../../src/index.js';
import { gate, rig, rootOf } from '../../support/rig.js';

const root = rootOf(() => undefined);
const invoke = (name: string, value: unknown = {}) => ({ type: 'invoke', name, value });
const QUERY = 'composeExtension/query';
const warnings = (logs: Record<string, unknown>[]) => logs.filter(({ level }) => level === 40);

describe('invokes', () => {
  it('run side by side, past a running step, and never touch the store', async () => {
    const [step, allIn] = [gate(), gate()];
    let running = 0;
    const chat = await rig({
      root: rootOf((ctx) => ctx.step('slow', step.work)),
      invokes: {
        [QUERY]: async ({ value }, context) => {
          if (++running === 4) allIn.open();
          await allIn.work(context);
          return { found: value };
        },
      },
    });
    const turn = chat.send('go');
    await step.entered;
    const accept = vi.spyOn(chat.store, 'accept');
    const bodies = [1, 2, 3, 4].map(async (value) => (await chat.send(invoke(QUERY, value))).json());
    expect(await Promise.all(bodies)).toEqual([1, 2, 3, 4].map((found) => ({ found })));
    expect(accept).not.toHaveBeenCalled();
    step.open();
    await turn;
  });

  it('get 500 for an error, which only the log tells, and 501 without a handler', async () => {
    const chat = await rig({ root, invokes: { [QUERY]: () => Promise.reject(new Error('No index.')) } });
    const response = await chat.send(invoke(QUERY));
    expect([response.status, await response.text()]).toEqual([500, '']);
    expect(chat.logs).toContainEqual(
      expect.objectContaining({ level: 50, error: expect.objectContaining({ message: 'No index.' }) }),
    );
    expect((await chat.send(invoke('constructor'))).status).toBe(501);
  });

  it('are aborted, with a warning, when their time is up', async () => {
    const slow = gate();
    const chat = await rig({
      root,
      invokes: { [QUERY]: (_, context) => slow.work(context) },
      limits: { acknowledgeMs: 50 },
    });
    expect((await chat.send(invoke(QUERY))).status).toBe(504);
    expect((await slow.entered).aborted).toBe(true);
    expect(warnings(chat.logs)).toMatchObject([{ invoke: QUERY, limitMs: 50 }]);
  });

  it('are refused when they could never run', async () => {
    const options = { root, store: await openStore('memory:') };
    const handlers = { 'invoke/task/fetch': () => 1 };
    expect(() => new Bot({ ...options, invokes: handlers })).toThrow('leave "invoke/" out');
    expect(() => new Bot({ ...options, on: handlers, invokes: { 'task/fetch': () => 1 } })).toThrow('both');
  });
});

it('a handler in on that misses its time is warned of', async () => {
  const slow = gate();
  const chat = await rig({
    root,
    on: { 'invoke/task/fetch': (ctx) => ctx.step('slow', slow.work) },
    limits: { acknowledgeMs: 50 },
  });
  expect((await chat.send(invoke('task/fetch'))).status).toBe(200);
  expect(warnings(chat.logs)).toMatchObject([{ invoke: 'task/fetch', limitMs: 50 }]);
  slow.open();
});

describe("a message extension's submit", () => {
  async function extension(work: (step: { signal: AbortSignal }) => unknown = () => undefined) {
    let tickets = 0;
    const chat = await rig({
      root,
      on: {
        'invoke/composeExtension/fetchTask': () => ({}),
        'invoke/composeExtension/submitAction': (ctx) =>
          ctx.step('create', async (step) => {
            await work(step);
            return ++tickets;
          }),
      },
    });
    const submit = async (title = 'Printer', user = 'u') => {
      const activity = {
        ...invoke('composeExtension/submitAction', { data: { title } }),
        from: { id: user },
      };
      const response = await chat.send(activity);
      return response.ok ? response.json() : response.status;
    };
    return { ...chat, submit };
  }

  it('runs once when it is resent while it runs, and each delivery gets the result', async () => {
    const slow = gate();
    const chat = await extension(slow.work);
    const deliveries = [chat.submit(), chat.submit(), chat.submit()];
    await chat.waiting(3);
    slow.open();
    expect(await Promise.all(deliveries)).toEqual([1, 1, 1]);
    expect(warnings(chat.logs)).toEqual([]);
  });

  it('runs again once the time for resends has passed, counted from the first', async () => {
    const chat = await extension();
    await chat.submit();
    await chat.skip(10_000);
    expect(await chat.submit('Printer', 'other')).toBe(2);
    expect(await chat.submit()).toBe(1);
    await chat.skip(6000);
    expect(await chat.submit()).toBe(3);
  });

  it('runs again at once after the dialog is opened anew, or after a different submit', async () => {
    const chat = await extension();
    await chat.submit();
    await chat.send(invoke('composeExtension/fetchTask'));
    expect([await chat.submit(), await chat.submit('Lamp'), await chat.submit()]).toEqual([2, 3, 4]);
  });

  it('runs again after it failed', async () => {
    const chat = await extension(vi.fn().mockRejectedValueOnce(new Error('Down.')));
    expect([await chat.submit(), await chat.submit()]).toEqual([500, 1]);
  });
});
