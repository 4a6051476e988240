import { readdirSync } from 'node:fs';
import { testScript } from 'turnwise/testing';
import { describe, expect, it } from 'vitest';

const examples = new URL('../../examples/', import.meta.url);

describe.each(readdirSync(examples))('%s', (example) => {
  it.each(readdirSync(new URL(`${example}/scripts`, examples)))('%s', async (script) => {
    const { default: createBot } = await import(`../../examples/${example}/bot.ts`);
    expect(await testScript(createBot, new URL(`${example}/scripts/${script}`, examples))).toBe('passed');
  });
});
