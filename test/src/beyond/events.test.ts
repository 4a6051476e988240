import { afterAll, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { dialogFrom, event, openStore, RefusedError } from '../../../src/index.js';
import { gate } from '../../support/rig.js';
import { durableStores } from '../../support/stores.js';
import { DAY, failureOf, office, paid } from './support.js';

const waiting = (ctx, key, options?) =>
  ctx.waitFor('payment', paid, key, options).then(({ reference }) => reference, failureOf);
const dialogs = {
  wait: waiting,
  twice: async (ctx, key) => [await waiting(ctx, key), await waiting(ctx, key)],
  hour: (ctx, key) => waiting(ctx, key, { timeout: { afterMs: 3600_000 } }),
};

describe.each(durableStores())('an event, on $kind', (stores) => {
  afterAll(stores.cleanUp);

  it('ends every wait for its key, and no other', async () => {
    const store = await openStore(stores.url());
    const { person, emit, server } = await office(dialogs, { store });
    await person('a').say('wait 7');
    await person('b').say('wait 7');
    await person('c').say('wait 8');
    expect(await person('a').say('hello')).toEqual(['root: hello']);
    await emit(paid, 7, { reference: 'R' });
    expect(['a', 'b', 'c'].map((name) => person(name).heard())).toEqual([['wait: R'], ['wait: R'], []]);
    await server.close();
    await store.close();
  });
});

describe('an event', () => {
  it('that comes early is kept for one wait, in order, until its time is up', async () => {
    const { person, emit, skip, store } = await office(dialogs);
    for (const reference of ['first', 'second', 'third']) await emit(paid, 'k', { reference });
    await skip(DAY - 60_000);
    expect(await person('a').say('twice k')).toEqual(['twice: first,second']);
    await skip(60_000);
    expect((await store.read('["$event","paid","k"]')).state).toBeUndefined();
    expect(await person('a').say('wait k')).toEqual([]);
  });

  it('counts once under one id, before and after its wait', async () => {
    const { person, emit, skip } = await office(dialogs);
    const deliver = (id) => emit(paid, 'k', { reference: id }, { id });
    await Promise.all([deliver('one'), deliver('one')]);
    expect(await person('a').say('twice k')).toEqual([]);
    await skip(DAY / 2);
    await deliver('one');
    await deliver('two');
    expect(person('a').heard()).toEqual(['twice: one,two']);
  });

  it('is not lost to a wait that has just ended', async () => {
    const slow = gate();
    const { person, bot, settled, skip } = await office({
      ...dialogs,
      // Its wait is over, and the topic is not told until the step is.
      brief: async (ctx, key) => {
        await ctx.call(
          'race',
          dialogFrom((ctx) => Promise.race([waiting(ctx, key), ctx.sleep('nap', { afterMs: 1000 })])),
        );
        return ctx.step('slow', slow.work);
      },
    });
    await person('a').say('brief k');
    const woken = skip(1000);
    await slow.entered;
    await bot.emit(paid, 'k', { reference: 'R' });
    slow.open();
    await woken;
    await settled();
    expect(await person('b').say('wait k')).toEqual(['wait: R']);
  });

  it('goes to the next wait after a timeout, whose topic is then deleted', async () => {
    const { person, emit, skip, store } = await office(dialogs);
    await person('a').say('hour k');
    await skip(3600_000);
    expect(person('a').heard()).toEqual(['hour: TimeoutError']);
    expect((await store.read('["$event","paid","k"]')).state).toBeUndefined();
    await emit(paid, 'k', { reference: 'late' });
    expect(await person('a').say('wait k')).toEqual(['wait: late']);
  });

  it('is refused to its sender, with the cause, and nothing is kept of it', async () => {
    const { person, bot } = await office(dialogs);
    const refusal = (promise) =>
      promise.catch((error) => error instanceof RefusedError && `${error.status} ${error.message}`);
    expect(await refusal(bot.emit(paid, 'k', { reference: 5 } as never))).toMatch(/^400 .*"paid".*reference/);
    expect(await refusal(bot.emit(paid, 'k', { reference: 'x'.repeat(70_000) }))).toMatch(/^400 .*limit/);
    expect(await refusal(bot.emit(paid, undefined as never, { reference: 'R' }))).toMatch(/^400 .*key/);
    await expect(bot.emit(event('other', z.null()), 'k', null)).rejects.toThrow('no event "other"');
    expect(await person('a').say('wait k')).toEqual([]);
  });

  it('is refused while a hundred are kept under its key', async () => {
    const { emit } = await office(dialogs);
    for (let n = 0; n < 100; n++) await emit(paid, 'k', { reference: 'R' });
    await expect(emit(paid, 'k', { reference: 'R' })).rejects.toMatchObject({ status: 429 });
  });
});

it.each(['read', 'accept'] as const)(
  'tells the sender to try again when the store fails to %s',
  async (call) => {
    const { emit, store } = await office(dialogs);
    vi.spyOn(store, call).mockRejectedValueOnce(new Error('The connection was lost.'));
    await expect(emit(paid, 'k', { reference: 'R' })).rejects.toMatchObject({ status: 503 });
  },
);
