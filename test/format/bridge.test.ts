import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { bridgeBot } from './bridge-bot.js';

it("a dialog that format 1 left in botbuilder's state resumes", async () => {
  const memory = JSON.parse(readFileSync(new URL('fixtures/bridge-format-1.json', import.meta.url), 'utf8'));
  const reserve = vi.fn(() => 0);
  const say = bridgeBot(memory, reserve);
  expect(await say('repeat')).toEqual(['Right?']);
  expect(await say('yes')).toEqual(['2 soup at table 7: true']);
  expect(reserve).not.toHaveBeenCalled();
});
