import type { EntityLabel } from '../../models/model.js';
import { addPhrase, findPhrases, type PhraseIndex } from './phrase-index.js';
import type { Sentence } from './token-features.js';

export const withInnerLabels = (label: EntityLabel): EntityLabel[] => [
  label,
  ...(label.children ?? []).flatMap(withInnerLabels),
];

/** The texts that were labelled, with the entity's name once for each time, up to twice. */
export type KnownValues = PhraseIndex<string>;

export function knownValues(sentences: (Sentence & { entities: EntityLabel[] })[]): KnownValues {
  const values: KnownValues = new Map();
  for (const { text, entities } of sentences) {
    for (const { entity, start, end } of entities.flatMap(withInnerLabels)) {
      addPhrase(values, text.slice(start, end), entity, 2);
    }
  }
  return values;
}

/**
 * Adds a hint wherever a known value occurs. A training sentence's `own` labels do not count, or the tagger
 * would learn that every entity is a known value.
 */
export function withKnownValues<T extends Sentence>(
  values: KnownValues,
  sentence: T,
  own: EntityLabel[] = [],
): T {
  const found = findPhrases(values, sentence.tokens);
  for (const { entity, start, end } of own.flatMap(withInnerLabels)) {
    const at = found.findIndex((each) => each.meaning === entity && each.start === start && each.end === end);
    if (at >= 0) found.splice(at, 1);
  }
  const hints = new Map(
    found.map(({ meaning, start, end }) => {
      const isOneToken = sentence.tokens.some((token) => token.start === start && token.end === end);
      return [
        `${start} ${end} ${meaning}`,
        { name: `${isOneToken ? 'word' : 'words'} seen as ${meaning}`, start, end },
      ];
    }),
  );
  return { ...sentence, hints: [...sentence.hints, ...hints.values()] };
}
