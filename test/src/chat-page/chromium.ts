import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

export const browserSetting = process.env.TURNWISE_TEST_BROWSER;
const TIMEOUT_MS = 45_000;

export function launch() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = ['chromium', 'chromium-browser'].flatMap((name) => folders.map((at) => join(at, name)));
  const executablePath = (browserSetting === '1' ? onPath : [browserSetting!]).find(existsSync);
  if (!executablePath)
    throw new Error(`TURNWISE_TEST_BROWSER is ${browserSetting}, but there is no Chromium.`);
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath, args });
}

export const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: TIMEOUT_MS });

/** The page in a new profile. The test fails if it throws, breaks its policy or calls another origin. */
export async function openPage(browser: Browser, origin: string) {
  const context = await browser.newContext({ locale: 'en-GB', timezoneId: 'Asia/Kolkata' });
  context.setDefaultTimeout(TIMEOUT_MS);
  const page = await context.newPage();
  const faults: string[] = [];
  const origins = new Set();
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) faults.push(message.text());
  });
  context.on('request', (request) => origins.add(new URL(request.url()).origin));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
    expect([...origins]).toEqual([origin]);
  });
  await page.goto(origin);

  // Web Chat repeats everything for screen readers, outside this element.
  const chat = page.locator('#chat > :not([hidden]) .webchat__basic-transcript__transcript');
  const bubbles = chat.locator('.webchat__bubble__content');
  const texts = async () => (await bubbles.allInnerTexts()).map((text) => text.trim());
  const shows = (text) => eventually(async () => (await texts()).at(-1)).toMatch(text);
  const button = (name) => page.getByRole('button', { name, exact: true });
  return {
    page,
    chat,
    texts,
    button,
    /** Waits until this is the last thing said. */
    shows,
    panel: (name) => page.getByRole('region', { name, exact: true }),
    say: async (text, reply) => {
      await page.getByPlaceholder('Type your message').filter({ visible: true }).fill(text);
      await page.keyboard.press('Enter');
      await shows(reply);
    },
    save: async () => {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        button('Save transcript').click(),
      ]);
      expect(download.suggestedFilename()).toMatch(/\.transcript$/);
      return JSON.parse(await readFile(await download.path(), 'utf8'));
    },
  };
}
