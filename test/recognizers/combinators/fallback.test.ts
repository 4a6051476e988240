import { once } from 'node:events';
import { expect, it, vi } from 'vitest';
import { withFallback } from 'turnwise/recognizers';
import { answering, failing, manual, result } from './fakes.js';

const down = new Error('down');

it.each([
  ['A', 0.2, {}, 'A'],
  ['None', 0.9, {}, 'B'],
  ['A', 0.2, { when: ({ score }) => score < 0.5 }, 'B'],
  ['None', 0.9, { when: () => false }, 'None'],
])('after %s at %d with %o answers %s', async (intent, score, options, expected) => {
  const second = answering('B');
  const answer = await withFallback(answering(intent, score), second, options).recognize('hi', {
    locale: 'de',
  });
  expect(answer.intent).toBe(expected);
  expect(second.recognize.mock.calls).toEqual(expected === 'B' ? [['hi', { locale: 'de' }]] : []);
});

it('covers a failure, with a warning', async () => {
  const warned = once(process, 'warning');
  expect(await withFallback(failing(down), answering('B')).recognize('hi')).toEqual(result('B'));
  expect(await warned).toEqual([down]);
});

it('prefers an unsure answer to none', async () => {
  const onError = vi.fn();
  expect(await withFallback(answering('None'), failing(down), { onError }).recognize('hi')).toEqual(
    result('None'),
  );
  expect(onError.mock.calls).toEqual([[down]]);
});

it('loses neither error when both fail', async () => {
  const [onError, alsoDown] = [vi.fn(), new Error('also down')];
  await expect(withFallback(failing(down), failing(alsoDown), { onError }).recognize('hi')).rejects.toBe(
    alsoDown,
  );
  expect(onError.mock.calls).toEqual([[down]]);
});

it('does not take an abort for a failure', async () => {
  const [controller, second, onError] = [new AbortController(), answering('B'), vi.fn()];
  const asked = withFallback(manual(), second, { onError }).recognize('hi', { signal: controller.signal });
  controller.abort();
  await expect(asked).rejects.toBe(controller.signal.reason);
  expect([second.recognize.mock.calls, onError.mock.calls]).toEqual([[], []]);
});
