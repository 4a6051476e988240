import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openStore, type StepContext } from '../../src/index.js';
import { durableStores } from '../support/stores.js';
import { busyBot } from './busy-bot.js';
import { load } from './load.js';

describe.each(durableStores())('conversations that were caught at work, in $kind', (stores) => {
  afterAll(stores.cleanUp);

  it.each([1, 2])('resume from format %d', async (format) => {
    const file = new URL(`fixtures/busy-format-${format}.json`, import.meta.url);
    const sample = JSON.parse(readFileSync(file, 'utf8'));
    const store = await openStore(stores.url());
    await load(store, sample);
    let now = sample.storedAt + 60_000;
    const charge = vi.fn(({ key }: StepContext) => key);
    const { bot, adapter, say, replies } = busyBot(store, () => now, charge);
    onTestFinished(() => bot.stop().then(() => store.close()));
    const due = async () => {
      await bot.dispatcher!.sweep();
      await bot.dispatcher!.settled();
      return replies();
    };
    bot.start(adapter);

    // The step that was cut off keeps its key, and the "yes" that came before the task's question does not answer it.
    const recovered = await due();
    expect(recovered).toContain(`paying: ${sample.stepKey}`);
    expect(charge).toHaveBeenCalledOnce();
    expect(recovered).toContain('letter: true');
    expect(recovered.join()).not.toContain('Renewed');
    expect(await say('task', 'no')).toEqual(['Renewed: false']);

    await say('notes', 'c');
    expect(await say('notes', 'end')).toEqual(['notes: abc']);

    const replaced = vi.spyOn(adapter, 'updateActivity');
    expect(await say('teams', 'yes')).toEqual(['letter: true']);
    expect(replaced.mock.calls.map(([, { id }]) => id)).toEqual(['card']);

    // A failed attempt does not put off the prompt's time limit.
    await say('timed', 'still lots');
    now = sample.storedAt + 3600_000 - 1;
    expect(await due()).toEqual([]);
    now++;
    expect(await due()).toEqual(['That took too long, so I have stopped.']);
    now += 3600_000;
    expect(await due()).toEqual(['asleep: awake']);
  });
});
