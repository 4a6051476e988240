import { expect, it, vi } from 'vitest';
import { withCache } from 'turnwise/recognizers';
import { answering, manual, result } from './fakes.js';

it('asks once for each text, locale and time zone', async () => {
  const inner = answering('A');
  const cached = withCache(inner);
  const questions = [['hi'], ['Hi'], ['hi', { locale: 'de' }], ['hi', { timeZone: 'de' }]];
  for (const question of [...questions, ...questions]) await cached.recognize(...question);
  expect(inner.recognize).toHaveBeenCalledTimes(4);
});

it('gives each caller a copy', async () => {
  const cached = withCache(answering('A'));
  (await cached.recognize('hi')).intents.pop();
  expect(await cached.recognize('hi')).toEqual(result('A'));
});

it('drops the least recently used, and keeps no very long text', async () => {
  const inner = answering('A');
  const cached = withCache(inner, { maxEntries: 2 });
  const long = 'x'.repeat(5000);
  for (const text of ['a', 'b', 'a', 'c', 'a', 'b', long, long]) await cached.recognize(text);
  expect(inner.recognize.mock.calls.map(([text]) => text)).toEqual(['a', 'b', 'c', 'b', long, long]);
});

it('lets answers expire, however often they are used', async () => {
  const inner = answering('A');
  const cached = withCache(inner, { ttlMs: 200 });
  await vi.waitFor(async () => {
    await cached.recognize('hi');
    expect(inner.recognize).toHaveBeenCalledTimes(2);
  }, 30_000);
});

it('reuses an answer at another moment only if it holds no date', async () => {
  const recognize = vi.fn(async (text, { now = new Date() }) => {
    const date = { value: { values: [{ value: now.toISOString().slice(0, 10) }] } };
    return result('A', 1, [{ value: 'parent', children: text === 'today' ? [date] : [] }]);
  });
  const cached = withCache({ recognize });
  const days = ['2026-01-01', '2026-01-02'];
  const onBothDays = (text) => Promise.all(days.map((day) => cached.recognize(text, { now: new Date(day) })));
  await onBothDays('hello');
  await onBothDays('hello');
  expect(recognize).toHaveBeenCalledTimes(1);
  for (const answers of [await onBothDays('today'), await onBothDays('today')]) {
    expect(answers.map(({ entities }) => entities[0].children[0].value.values[0].value)).toEqual(days);
  }
});

it("shares a request, which outlives one caller's abort", async () => {
  const inner = manual();
  const cached = withCache(inner);
  const controller = new AbortController();
  const [leaver, stayer] = [cached.recognize('hi', { signal: controller.signal }), cached.recognize('hi')];
  controller.abort();
  await expect(leaver).rejects.toBe(controller.signal.reason);
  inner.calls[0].resolve(result('A'));
  expect(await stayer).toEqual(result('A'));
  expect(inner.calls).toHaveLength(1);
});

it('aborts a request that nobody waits for, and starts afresh', async () => {
  const inner = manual();
  const cached = withCache(inner);
  const controller = new AbortController();
  const leaver = cached.recognize('hi', { signal: controller.signal });
  controller.abort();
  await expect(leaver).rejects.toBe(controller.signal.reason);
  expect(inner.calls[0].signal.aborted).toBe(true);
  const next = cached.recognize('hi');
  inner.calls[1].resolve(result('A'));
  expect(await next).toEqual(result('A'));
});

it('keeps no failure', async () => {
  const inner = answering('A');
  inner.recognize.mockRejectedValueOnce(new Error('down'));
  const cached = withCache(inner);
  const outcomes = await Promise.allSettled([cached.recognize('hi'), cached.recognize('hi')]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect(await cached.recognize('hi')).toEqual(result('A'));
});

it('refuses to be unbounded', () => {
  expect(() => withCache(answering('A'), { maxEntries: Infinity })).toThrow('maxEntries must be');
  expect(() => withCache(answering('A'), { ttlMs: 0 })).toThrow('ttlMs must be');
});
