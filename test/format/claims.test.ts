import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openStore } from '../../src/index.js';
import { durableStores } from '../support/stores.js';
import { claimsBot, paid } from './claims-bot.js';
import { load } from './load.js';

const sample = JSON.parse(readFileSync(new URL('fixtures/claims-format-2.json', import.meta.url), 'utf8'));

describe.each(durableStores())('asks, events and posts of format 2, in $kind', (stores) => {
  afterAll(stores.cleanUp);

  it('go on where they were', async () => {
    const store = await openStore(stores.url());
    await load(store, sample);
    const { bot, adapter, say } = claimsBot(store, () => sample.storedAt + 60_000);
    onTestFinished(() => bot.stop().then(() => store.close()));
    const edits = vi.spyOn(adapter, 'updateActivity');

    // The first claim's payment was stored before its approval, and the second's wait before its payment.
    await say('boss', 'yes');
    await bot.emit(paid, 'waiting', 'late');
    await bot.dispatcher!.settled();
    const texts = edits.mock.calls.flatMap(([, { id, text }]) => (text ? `${id} ${text}` : []));
    expect(texts).toEqual(['status-of-asking asking: true early', 'status-of-waiting waiting: false late']);
  });
});
