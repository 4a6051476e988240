import type { Model } from '../../models/model.js';
import { matchPrebuilt, type Rules, withChildDefinitions } from './rules.js';
import type { Schema } from './schema.js';
import type { LabelledSentence } from './token-features.js';

/** Finding prebuilt entities is slow, and a large model does well without those that it does not point to. */
const MAX_FOR_ALL_PREBUILT = 300;

function prebuiltInUse(model: Model, rules: Rules, schema: Schema): Rules['prebuilt'] {
  const features = model.entities
    .flatMap(withChildDefinitions)
    .flatMap((each) => (each.kind === 'learned' ? each.features : []));
  return rules.prebuilt.filter(({ name }) => schema.labelled.has(name) || features.includes(name));
}

/** What the tagger learns from: the examples of the intents that have labels, with prebuilt entities as clues. */
export async function withPrebuiltHints(
  model: Model,
  rules: Rules,
  schema: Schema,
  examples: LabelledSentence[],
): Promise<LabelledSentence[]> {
  const withLabels = new Set(
    examples.filter(({ entities }) => entities.length > 0).map(({ intent }) => intent),
  );
  const sentences = examples.filter(({ intent }) => withLabels.has(intent));
  const clues =
    sentences.length <= MAX_FOR_ALL_PREBUILT
      ? rules
      : { ...rules, prebuilt: prebuiltInUse(model, rules, schema) };
  // Only the matches' extents are used, but the date is fixed so that not even those can depend on the clock.
  const options = { locale: model.culture, now: new Date('2024-01-01') };
  const hinted = [];
  for (const sentence of sentences) {
    const { hints } = await matchPrebuilt(clues, sentence.text, options);
    hinted.push({ ...sentence, hints: [...sentence.hints, ...hints] });
  }
  return hinted;
}
