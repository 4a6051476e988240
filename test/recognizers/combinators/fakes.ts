import { vi } from 'vitest';

export const result = (intent, score = 0.9, entities = []) => ({
  text: 'hi',
  intent,
  score,
  intents: [{ intent, score }],
  entities,
});

export const answering = (...args) => ({ recognize: vi.fn(async () => result(...args)) });

export const failing = (error) => ({ recognize: vi.fn().mockRejectedValue(error) });

/** Each call waits until the test settles it, or its signal aborts. */
export function manual() {
  const calls = [];
  const recognize = (text, { signal } = {}) =>
    new Promise((resolve, reject) => {
      calls.push({ text, signal, resolve, reject });
      signal?.addEventListener('abort', () => reject(new Error('aborted')));
    });
  return { calls, recognize };
}
