import type { EntityDefinition, EntityLabel } from '../models/model.js';
import { withDescendants } from '../with-descendants.js';
import type { Outcome } from './outcomes.js';
import { Tally, type Scores } from './tally.js';

export interface Confusion {
  expected: string;
  predicted: string;
  count: number;
  example: string;
}

export interface Report {
  utterances: number;
  threshold: number;
  /** The share of utterances that got their intent, `None` included. */
  accuracy: number;
  suggested: { threshold: number; accuracy: number };
  intents: Scores[];
  entities: Scores[];
  entityF1: number | null;
  /** Most frequent first. */
  confusions: Confusion[];
}

export function summarize(outcomes: Outcome[], definitions: EntityDefinition[], threshold: number): Report {
  const intents = new Tally();
  for (const { expected, actual } of outcomes) {
    intents.add(expected.intent, 'expected');
    intents.add(actual.intent, 'predicted');
    if (actual.intent === expected.intent) intents.add(actual.intent, 'right');
  }
  const entities = tallyEntities(outcomes, definitions);
  const mistakes = outcomes.filter(({ expected, actual }) => expected.intent !== actual.intent);
  return {
    utterances: outcomes.length,
    threshold,
    accuracy: (outcomes.length - mistakes.length) / outcomes.length,
    suggested: suggestThreshold(outcomes, threshold),
    intents: intents.scores(),
    entities: entities.scores(),
    entityF1: entities.f1(),
    confusions: confusionsOf(mistakes),
  };
}

function confusionsOf(mistakes: Outcome[]): Confusion[] {
  const pairs = new Map<string, Confusion>();
  for (const { expected, actual } of mistakes) {
    const key = JSON.stringify([expected.intent, actual.intent]);
    const pair = pairs.get(key) ?? {
      expected: expected.intent,
      predicted: actual.intent,
      count: 0,
      example: expected.text,
    };
    pairs.set(key, { ...pair, count: pair.count + 1 });
  }
  return [...pairs.values()].sort((a, b) => b.count - a.count);
}

/** An entity is right when its name, its role and both its ends are. */
function tallyEntities(outcomes: Outcome[], definitions: EntityDefinition[]): Tally {
  const tally = new Tally();
  if (outcomes.every(({ expected }) => expected.entities.length === 0)) return tally;
  // People seldom label what a rule finds, except to give it a role or a parent.
  // Where they never did, a match is no mistake.
  const byRule = new Set(definitions.filter(({ kind }) => kind !== 'learned').map(({ name }) => name));
  for (const { entity, role } of outcomes.flatMap(({ expected }) => expected.entities)) {
    if (role === undefined) byRule.delete(entity);
  }
  const namesBySpan = (labels: EntityLabel[]): Map<string, string> =>
    new Map(
      labels
        .filter(({ entity, role }) => role !== undefined || !byRule.has(entity))
        .flatMap(withDescendants)
        .map(({ entity, role, start, end }) => {
          const name = role === undefined ? entity : `${entity}:${role}`;
          return [`${start} ${end} ${name}`, name];
        }),
    );
  for (const { expected, actual } of outcomes) {
    const labelled = namesBySpan(expected.entities);
    for (const name of labelled.values()) tally.add(name, 'expected');
    for (const [span, name] of namesBySpan(actual.entities)) {
      tally.add(name, 'predicted');
      if (labelled.has(span)) tally.add(name, 'right');
    }
  }
  return tally;
}

/**
 * The most accurate threshold; of equals, the nearest to the current one. Without out-of-scope examples that
 * would always be 0, so then a wrong intent costs as much as a right one earns, and `None` costs nothing.
 */
function suggestThreshold(outcomes: Outcome[], current: number): Report['suggested'] {
  const costOfWrong = outcomes.some(({ expected }) => expected.intent === 'None') ? 0 : 1;
  const attempt = (threshold: number): { threshold: number; right: number; gain: number } => {
    let [right, wrong] = [0, 0];
    for (const { expected, actual } of outcomes) {
      const [best] = actual.intents;
      const intent = best && best.score >= threshold ? best.intent : 'None';
      if (intent === expected.intent) right++;
      else if (intent !== 'None') wrong++;
    }
    return { threshold, right, gain: right - costOfWrong * wrong };
  };
  const best = Array.from({ length: 101 }, (_, percent) => percent / 100)
    .sort((a, b) => Math.abs(a - current) - Math.abs(b - current))
    .map(attempt)
    .reduce((leader, next) => (next.gain > leader.gain ? next : leader), attempt(current));
  return { threshold: best.threshold, accuracy: best.right / outcomes.length };
}
