import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { LocalRecognizer } from '../../../recognizers/local/local-recognizer.js';
import type { EntityLabel } from '../../../recognizers/models/model.js';
import { readModel } from '../../../recognizers/models/read-model.js';
import { dataPath, hasData } from '../../support/data.js';
import { quiet } from './support.js';

const listed: { path: string; utterances?: number }[] = hasData
  ? JSON.parse(readFileSync(dataPath('models', 'expected.json'), 'utf8'))
  : [];
const paths = listed
  .filter(({ path, utterances }) => utterances !== 0 && !path.includes('broken'))
  .map(({ path }) => path);

const keys = (labels: EntityLabel[]): string[] =>
  labels.flatMap(({ entity, start, end, children = [] }) => [`${entity} ${start} ${end}`, ...keys(children)]);

describe.skipIf(!hasData)('public data', () => {
  it.each(paths)(
    '%s trains, and recognizes its examples with a word added',
    { timeout: 300_000 },
    async (path) => {
      const model = await readModel(dataPath('models', path));
      const recognizer = await LocalRecognizer.fromModel(model, quiet);
      const step = Math.ceil(model.utterances.length / 30);
      const sample = model.utterances.filter((_, i) => i % step === 0);
      let [intents, labels, tagged] = [0, 0, 0];
      for (const { text, intent, entities } of sample) {
        // The very text would be looked up, which says nothing of the classifier.
        const [top] = (await recognizer.recognize(`${text} xq`)).intents;
        // A longer text may rightly fall to another intent's pattern.
        const isByPattern =
          top!.score >= 0.95 && model.patterns.some((pattern) => pattern.intent === top!.intent);
        if (top!.intent === intent || isByPattern) intents++;
        const result = await recognizer.recognize(text);
        // Some files list one text under two intents, with different labels.
        if (result.intent !== intent) continue;
        const found = keys(result.entities);
        labels += keys(entities).length;
        tagged += keys(entities).filter((key) => found.includes(key)).length;
      }
      expect(intents).toBeGreaterThanOrEqual(0.8 * sample.length);
      expect(tagged).toBeGreaterThanOrEqual(0.8 * labels);
    },
  );

  it.each(['xsid-de', 'xsid-ja', 'xsid-zh'])('%s is learned', async (set) => {
    const recognizer = await LocalRecognizer.fromFile(dataPath('intents', set, 'train.jsonl'), quiet);
    const { utterances } = await readModel(dataPath('intents', set, 'test.jsonl'));
    let [intents, right, total] = [0, 0, 0];
    for (const { text, intent, entities } of utterances) {
      const result = await recognizer.recognize(text);
      if (result.intent === intent) intents++;
      right += keys(entities).filter((key) => keys(result.entities).includes(key)).length;
      total += entities.length + result.entities.length;
    }
    expect(intents / utterances.length).toBeGreaterThan(0.8);
    expect((2 * right) / total).toBeGreaterThan(0.6);
  });
});
