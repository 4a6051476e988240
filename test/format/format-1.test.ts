import { copyFileSync, readFileSync } from 'node:fs';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { openStore, type Store } from '../../src/index.js';
import { durableStores, sqliteStores } from '../support/stores.js';
import { load } from './load.js';
import { sampleBot, stepsRun } from './sample-bot.js';

const fixture = (name: string) => new URL(`fixtures/${name}`, import.meta.url);
const sample = JSON.parse(readFileSync(fixture('format-1.json'), 'utf8'));

async function resumes(store: Store) {
  let now = sample.storedAt + 60_000;
  const { bot, adapter, say, replies } = sampleBot(store, () => now);
  onTestFinished(async () => {
    await bot.stop();
    await store.close();
  });
  const due = async () => {
    await bot.dispatcher!.sweep();
    await bot.dispatcher!.settled();
    return replies();
  };
  bot.start(adapter);

  // One conversation was left with a reply to retry, and a message still in its inbox.
  expect(await due()).toEqual(['Size?', 'When?']);
  await say('chain', 'Friday at 7');
  expect(await say('chain', 'pm')).toEqual(['large at 2026-12-25T19:00:00.000Z']);

  expect(await say('form', 'business')).toHaveLength(1);
  await say('form', '2027-01-05');
  expect(await say('form', 'yes')).toEqual(['{"city":"Oslo","cabin":"business","day":"2027-01-05"}']);

  now += 3600_000;
  expect(await due()).toEqual(['Reminder from 1970-01-01T00:00:00.000Z', 'How many more?']);
  await say('order', '4');
  expect(await say('order', '0')).toEqual(['7 tea at 250, RangeError: expired']);
  expect(await say('order', 'status')).toEqual(['1 ordered']);
  expect(stepsRun).toEqual([]);
  return say;
}

describe.each(durableStores())('the records of format 1 in $kind', (stores) => {
  afterAll(stores.cleanUp);

  it('resume where they were', async () => {
    const store = await openStore(stores.url());
    await load(store, sample);
    await resumes(store);
  });
});

it('a SQLite file of format 1 resumes, and still knows a redelivery', async () => {
  const stores = sqliteStores();
  onTestFinished(stores.cleanUp);
  const url = stores.url();
  copyFileSync(fixture('format-1.sqlite'), url.slice('sqlite:'.length));
  const say = await resumes(await openStore(url));
  expect(await say('order', 'order', `order at ${sample.storedAt}`)).toEqual([]);
});
