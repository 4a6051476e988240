import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Schedule } from '../../../src/stores/schedule.js';

it('gives up its items in order of time, after any moves and removals', () => {
  const changes = fc.array(fc.tuple(fc.nat(30), fc.option(fc.nat(100))), { size: 'large' });
  fc.assert(
    fc.property(changes, fc.nat(100), (changes, now) => {
      const schedule = new Schedule<number>();
      const times = new Map<number, number>();
      for (const [item, time] of changes) {
        if (time === null) {
          schedule.delete(item);
          times.delete(item);
        } else {
          schedule.set(item, time);
          times.set(item, time);
        }
      }
      const due = [...times.values()].filter((time) => time <= now).sort((a, b) => a - b);
      expect(schedule.takeDue(now, 3).map((item) => times.get(item))).toEqual(due.slice(0, 3));
      expect(schedule.takeDue(now, Infinity).map((item) => times.get(item))).toEqual(due.slice(3));
    }),
  );
});
