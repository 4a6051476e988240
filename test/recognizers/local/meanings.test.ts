import { expect, it } from 'vitest';
import { toUnitLength } from '../../../recognizers/encoder/vectors.js';
import { learnClusters, sortWords } from '../../../recognizers/local/entities/word-clusters.js';
import { probabilities } from '../../../recognizers/local/intents/calibration.js';
import { trainMeanings } from '../../../recognizers/local/intents/meanings.js';
import { hashText } from '../../../recognizers/local/text/hash.js';

const [east, north, blank] = [Float32Array.of(1, 0), Float32Array.of(0, 1), Float32Array.of(0, 0)];

it.each([
  ['no example', [], 0.5],
  ['one, like its own name', [east], 0.5],
  ['one, and one that the encoder cannot read', [east, blank], 0.5],
  ['two unlike ones', [east, north], 0.25],
  ['copies', [east, east, east], 0.65],
])('tells how alike the examples are of an intent with %s', (_, vectors, cohesion) => {
  const name = { meaning: east, label: 0, isMadeUp: true };
  const [learned] = trainMeanings(
    [...vectors.map((meaning) => ({ meaning, label: 0 })), name],
    1,
    () => undefined,
  );
  expect(learned?.cohesion).toBeCloseTo(cohesion);
});

it("asks more of a text where the best intent's examples are alike", () => {
  const scoreAt = (cohesion: number) => {
    const meaning = [0.5, 0.5, cohesion].map((each) => ({ closeness: 0.5, cohesion: each }));
    return probabilities({
      margins: Float64Array.of(0, -1, 1.5),
      familiarity: 0.5,
      counts: [0, 10, 10],
      isEnglish: true,
      meaning,
    })[2];
  };
  expect(scoreAt(0.3)).toBeGreaterThan(scoreAt(0.6) + 0.2);
});

it('sorts a new word with the known one that is like it, and an unreadable one nowhere', () => {
  const { top, known } = learnClusters(['jazz', 'oslo', '☃'], [east, north, blank]);
  const found = sortWords(
    top,
    ['reggae', 'bergen'],
    [Float32Array.of(1, 0.2), Float32Array.of(0.2, 1)].map(toUnitLength),
  );
  const [jazz, oslo, snowman] = ['jazz', 'oslo', '☃'].map((word) => known.get(hashText(word)));
  expect([...found.values(), snowman]).toEqual([jazz, oslo, []]);
  expect(new Set([...jazz, ...oslo]).size).toBe(6);
});
