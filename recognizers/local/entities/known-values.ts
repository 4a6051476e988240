import type { EntityLabel } from '../../models/model.js';
import { withDescendants } from '../../with-descendants.js';
import type { Families } from './families.js';
import { addPhrase, findPhrases, type PhraseIndex } from './phrase-index.js';
import type { Sentence } from './token-features.js';

export interface KnownValues {
  /** The texts that were labelled, with the entity's family or name once for each time, up to twice. */
  phrases: PhraseIndex<string>;
  families: Families;
}

export function knownValues(
  sentences: (Sentence & { entities: EntityLabel[] })[],
  families: Families,
): KnownValues {
  const phrases: PhraseIndex<string> = new Map();
  for (const { text, entities } of sentences) {
    for (const { entity, start, end } of entities.flatMap(withDescendants)) {
      addPhrase(phrases, text.slice(start, end), families.get(entity) ?? entity, 2);
    }
  }
  return { phrases, families };
}

/**
 * Adds a hint wherever a known value occurs. A training sentence's `own` labels do not count, or the tagger
 * would learn that every entity is a known value.
 */
export function withKnownValues<T extends Sentence>(
  { phrases, families }: KnownValues,
  sentence: T,
  own: EntityLabel[] = [],
): T {
  const found = findPhrases(phrases, sentence.tokens);
  for (const { entity, start, end } of own.flatMap(withDescendants)) {
    const name = families.get(entity) ?? entity;
    const at = found.findIndex((each) => each.meaning === name && each.start === start && each.end === end);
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
