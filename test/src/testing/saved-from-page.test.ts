import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testScript } from 'turnwise/testing';
import { expect, it, onTestFinished } from 'vitest';
import createBot from '../../../examples/todo/bot.js';
import { browserSetting, launch, openPage } from '../chat-page/chromium.js';
import { served } from '../chat-page/support.js';

it.runIf(browserSetting)('replays what the browser page saves', { timeout: 240_000 }, async () => {
  const browser = await launch();
  onTestFinished(() => browser.close());
  const tab = await openPage(browser, (await served(createBot)).origin);
  const { page, chat, shows } = tab;
  await shows('I keep your to-do list');
  await tab.say('add buy oat milk to my list', 'When is it due?');
  await tab.say('tomorrow', 'Added');
  await tab.say('edit oat milk', 'Save');
  await chat.getByRole('textbox', { name: 'Title' }).fill('buy rye bread');
  await chat.getByRole('button', { name: 'Save' }).click();
  await shows('Saved');
  await tab.say('remind me to stretch in 3 seconds', 'Reminder: stretch');
  await tab.say('delete rye bread', 'Delete');
  await page.getByRole('toolbar').getByRole('button', { name: 'Yes' }).click();
  await shows('Deleted');

  const folder = await mkdtemp(join(tmpdir(), 'turnwise-page-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  const file = join(folder, 'saved.transcript');
  await writeFile(file, JSON.stringify(await tab.save()));
  expect(await testScript(createBot, file)).toBe('passed');
});
