import { readdirSync } from 'node:fs';
import { testScript } from 'turnwise/testing';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { startMockModel } from '../../examples/assistant/mock-model.js';

const examples = new URL('../../examples/', import.meta.url);

beforeAll(async () => {
  const model = await startMockModel();
  vi.stubEnv('OPENAI_BASE_URL', model.url);
  vi.stubEnv('OPENAI_MODEL', 'mock');
  return () => model.close();
});

describe.each(readdirSync(examples))('%s', (example) => {
  it.each(readdirSync(new URL(`${example}/scripts`, examples)))('%s', async (script) => {
    const { default: createBot } = await import(`../../examples/${example}/bot.ts`);
    expect(await testScript(createBot, new URL(`${example}/scripts/${script}`, examples))).toBe('passed');
  });
});
