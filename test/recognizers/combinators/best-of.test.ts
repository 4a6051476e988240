import { expect, it, vi } from 'vitest';
import { bestOf } from 'turnwise/recognizers';
import { answering, failing, manual, result } from './fakes.js';

it('asks all at once, and takes the first of the best', async () => {
  const members = [manual(), manual(), manual()];
  const asked = bestOf(members).recognize('hi');
  members[2].calls[0].resolve(result('C', 0.8));
  members[1].calls[0].resolve(result('B', 0.8));
  members[0].calls[0].resolve(result('A', 0.5));
  expect(await asked).toEqual(result('B', 0.8));
});

it('prefers any intent to None', async () => {
  expect((await bestOf([answering('None', 1), answering('A', 0.4)]).recognize('hi')).intent).toBe('A');
});

it('fails only when all do, and loses no error', async () => {
  const [first, second, onError] = [new Error('first'), new Error('second'), vi.fn()];
  expect(await bestOf([failing(first), answering('A')], { onError }).recognize('hi')).toEqual(result('A'));
  await expect(bestOf([failing(first), failing(second)], { onError }).recognize('hi')).rejects.toBe(first);
  expect(onError.mock.calls).toEqual([[first], [second]]);
});

it('stops on abort, even if a member does not', async () => {
  const [controller, member] = [new AbortController(), manual()];
  const deaf = { recognize: () => new Promise(() => undefined) };
  const asked = bestOf([member, deaf]).recognize('hi', { signal: controller.signal });
  controller.abort();
  await expect(asked).rejects.toBe(controller.signal.reason);
  expect(member.calls[0].signal.aborted).toBe(true);
});

it('needs a member', () => {
  expect(() => bestOf([])).toThrow('at least one');
});
