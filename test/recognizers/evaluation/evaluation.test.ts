import { describe, expect, it } from 'vitest';
import { splitIntoFolds } from '../../../recognizers/evaluation/outcomes.js';
import { summarize } from '../../../recognizers/evaluation/report.js';

const outcome = (expected, best, score = 0.9, labels = [], entities = []) => ({
  expected: { text: `${expected} as ${best}`, intent: expected, entities: labels },
  actual: { intent: score < 0.4 ? 'None' : best, score, intents: [{ intent: best, score }], entities },
});

describe('summarize', () => {
  it('scores each intent, worst first, and counts confusions', () => {
    const pairs = [
      ['A', 'A'],
      ['B', 'C'],
      ['A', 'B'],
      ['A', 'B'],
      ['B', 'B'],
    ];
    const report = summarize(
      pairs.map((pair) => outcome(...pair)),
      [],
      0.4,
    );
    expect(report).toMatchObject({ utterances: 5, accuracy: 0.4, entities: [], entityF1: null });
    expect(report.intents).toEqual([
      { name: 'C', support: 0, precision: 0, recall: null, f1: 0 },
      { name: 'B', support: 2, precision: 1 / 3, recall: 0.5, f1: 0.4 },
      { name: 'A', support: 3, precision: 1, recall: 1 / 3, f1: 0.5 },
    ]);
    expect(report.confusions).toEqual([
      { expected: 'A', predicted: 'B', count: 2, example: 'A as B' },
      { expected: 'B', predicted: 'C', count: 1, example: 'B as C' },
    ]);
  });

  it("needs an entity's exact span and role, and does not blame rules for what nobody labels", () => {
    const span = (entity, start, end, fields) => ({ entity, start, end, ...fields });
    const trip = (end) => span('trip', 0, 9, { children: [span('city', 0, end)] });
    const labels = [trip(4), span('number', 10, 11, { role: 'seats' })];
    const found = [trip(5), span('number', 10, 11, { role: 'bags' }), span('number', 12, 13)];
    const report = summarize(
      [outcome('A', 'A', 1, labels, found)],
      [{ name: 'number', kind: 'prebuilt' }],
      0.4,
    );
    expect(Object.fromEntries(report.entities.map(({ name, f1 }) => [name, f1]))).toEqual({
      trip: 1,
      city: 0,
      'number:bags': 0,
      'number:seats': 0,
    });
    expect(report.entityF1).toBe(1 / 3);
  });

  it('scores a list entity that the test does label', () => {
    const size = { entity: 'size', start: 0, end: 3 };
    const outcomes = [outcome('A', 'A', 1, [size], [size]), outcome('A', 'A', 1, [], [size])];
    expect(summarize(outcomes, [{ name: 'size', kind: 'list' }], 0.4).entities).toMatchObject([
      { precision: 0.5, recall: 1 },
    ]);
  });

  it.each([
    ['rises to reject what is out of scope', [outcome('A', 'A', 0.8), outcome('None', 'A', 0.6)], 0.61, 1],
    ['falls to let in what is right', [outcome('A', 'A', 0.3), outcome('None', 'A', 0.1)], 0.3, 1],
    ['stays when nothing is better', [outcome('A', 'A', 0.9)], 0.4, 1],
    [
      'weighs wrong against right without None examples',
      [outcome('A', 'A', 0.1), outcome('A', 'B', 0.5), outcome('A', 'B', 0.5), outcome('B', 'B')],
      0.51,
      0.25,
    ],
  ])('suggests a threshold that %s', (_, outcomes, threshold, accuracy) => {
    expect(summarize(outcomes, [], 0.4).suggested).toEqual({ threshold, accuracy });
  });
});

describe('splitIntoFolds', () => {
  const modelOf = (...texts) => ({
    utterances: texts.map((text) => ({ text, intent: text[0].toLowerCase() })),
  });
  const textsOf = (utterances) => utterances.map(({ text }) => text);

  it('tests every utterance once, spreads each intent, and keeps copies together', () => {
    const folds = splitIntoFolds(modelOf('a1', 'b1', 'a2', 'b2', 'A1 '), 2);
    expect(folds.map(({ training, test }) => [textsOf(training.utterances), textsOf(test)])).toEqual([
      [
        ['a2', 'b2'],
        ['a1', 'b1', 'A1 '],
      ],
      [
        ['a1', 'b1', 'A1 '],
        ['a2', 'b2'],
      ],
    ]);
  });

  it('makes no empty fold', () => {
    expect(splitIntoFolds(modelOf('a1', 'a2', 'b1'), 5)).toHaveLength(3);
    expect(() => splitIntoFolds(modelOf('a1', 'a1'), 5)).toThrow('at least two');
  });
});
