import { expect, it } from 'vitest';
import { findEntities, findEntity } from 'turnwise/recognizers';

const city = (start, score, role) => ({ entity: 'city', start, score, role });
const [from, via, to] = [city(0, 0.4, 'from'), city(10, 0.9), city(20, 0.9, 'to')];
const trip = {
  entity: 'trip',
  start: 10,
  score: 1,
  children: [{ entity: 'leg', start: 10, score: 1, children: [via] }],
};
const result = Object.freeze({ entities: Object.freeze([to, trip, from]) });

it('finds entities at any depth, in the order of the text', () => {
  expect(findEntities(result, 'city')).toEqual([from, via, to]);
});

it('picks the best, and of equals the first', () => {
  expect(findEntity(result, 'city')).toBe(via);
});

it('filters by role and by score', () => {
  expect(findEntity(result, 'city', { role: 'from' })).toBe(from);
  expect(findEntities(result, 'city', { minScore: 0.9 })).toEqual([via, to]);
  expect(findEntity(result, 'city', { role: 'from', minScore: 0.5 })).toBeUndefined();
});

it('looks inside a parent, and not at the parent itself', () => {
  expect(findEntities(trip, 'city')).toEqual([via]);
  expect(findEntity(trip, 'trip')).toBeUndefined();
  expect(findEntities(via, 'city')).toEqual([]);
});
