import { isRecord } from '../../is-record.js';
import type { Draft } from '../draft.js';
import { ModelError } from '../model-error.js';
import { otherFormat } from '../other-formats.js';
import { readClu, readCluUtterances } from './clu.js';
import { addRows } from './jsonl.js';
import { readLuisUtterances } from './luis-utterances.js';
import { readLuis } from './luis.js';
import { lineOf, parseJson } from './parse-json.js';
import { Section } from './shapes.js';

export async function readJson(draft: Draft, file: string, text: string): Promise<void> {
  const json = await parseJson(draft.reading, file, text);
  const refusal = otherFormat(json);
  if (refusal !== undefined) throw new ModelError({ file, line: lineOf(json) }, refusal);
  if (Array.isArray(json)) return readUtteranceArray(draft, file, json);
  const root = isRecord(json) ? json : {};
  const section = new Section(draft.reading, file, root);
  if ('assets' in root) return readClu(draft, section);
  if (['luis_schema_version', 'intents', 'utterances'].some((key) => key in root))
    return readLuis(draft, section);
  if (Array.isArray(root.LabeledTestSetUtterances))
    return readUtteranceArray(draft, file, root.LabeledTestSetUtterances);
  if ('text' in root || 'intent' in root) return addRows(draft, [{ place: section.place, value: root }]);
  throw new ModelError(
    section.place,
    'not a model: a LUIS export has "intents" and "utterances", and a CLU export has "assets"',
  );
}

/** LUIS's batch tests, CLU's utterance files and a `.jsonl` file's rows differ only in their labels. */
function readUtteranceArray(draft: Draft, file: string, utterances: unknown[]): Promise<void> {
  const section = new Section(draft.reading, file, { utterances });
  const labelsHave = (key: string): boolean =>
    utterances.some(
      (item) =>
        isRecord(item) &&
        Array.isArray(item.entities) &&
        isRecord(item.entities[0]) &&
        key in item.entities[0],
    );
  if (labelsHave('startPos')) return readLuisUtterances(draft, section, 'utterances', false);
  if (labelsHave('start'))
    return addRows(
      draft,
      utterances.map((value) => ({ place: { file, line: lineOf(value) }, value })),
    );
  return readCluUtterances(draft, section, 'utterances');
}
