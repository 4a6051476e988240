import { ModelError } from './model-error.js';
import type { Model } from './model.js';

/** An empty model would answer None to everything, and so hide that the wrong file was given. */
export function checkNotEmpty(model: Model, file: string): void {
  const { intents, utterances, patterns, entities, phraseLists, warnings } = model;
  if ([intents, utterances, patterns, entities, phraseLists].some((list) => list.length > 0)) return;
  const skipped = warnings.at(-1)?.message;
  throw new ModelError(
    { file },
    `the model is empty: it has no intents and no entities${skipped ? ` (${skipped})` : ''}`,
  );
}
