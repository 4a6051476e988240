import type { EntityLabel } from '../../models/model.js';
import type { Families } from './families.js';
import { inventor } from './invent.js';
import { labelled, outerLabels, type Piece, splice } from './splice.js';
import type { LabelledSentence } from './token-features.js';

/** How often an open entity's value is made up, in an intent with up to so many open entities. */
const INVENTED = { share: 0.4, upToEntities: 2 };

interface Donor {
  sentence: LabelledSentence;
  label: EntityLabel;
}

/**
 * Copies of the sentences in which each label holds another value of its entity. They teach that a role
 * or a boundary follows from the words around a value, and not from the value that happened to be there.
 */
export function recombine(
  sentences: LabelledSentence[],
  { open, families }: { open: Set<string>; families: Families },
  copies: number,
  random: () => number,
): LabelledSentence[] {
  const familyOf = ({ entity }: EntityLabel): string => families.get(entity) ?? entity;
  const donors = new Map<string, Donor[]>();
  for (const sentence of sentences) {
    for (const label of sentence.entities) {
      if (!donors.has(familyOf(label))) donors.set(familyOf(label), []);
      donors.get(familyOf(label))?.push({ sentence, label });
    }
  }

  const pick = <T>(items: T[]): T | undefined => items[Math.floor(random() * items.length)];
  const invent = inventor(sentences, random);
  const invented = ({ sentence, label }: Donor): Donor => {
    const text = invent(sentence, label);
    if (text === undefined) return { sentence, label };
    return {
      sentence: { ...sentence, text, hints: [] },
      label: { entity: label.entity, start: 0, end: text.length },
    };
  };

  // Where an intent has many open entities, their words are what tells them apart, so fewer are made up.
  const openIn = new Map<string, Set<string>>();
  for (const { intent, entities } of sentences) {
    for (const label of entities.filter(({ entity }) => open.has(entity)))
      openIn.set(intent, (openIn.get(intent) ?? new Set<string>()).add(familyOf(label)));
  }
  const chanceToInvent = (intent: string, entity: string): number =>
    open.has(entity)
      ? INVENTED.share * Math.min(1, INVENTED.upToEntities / (openIn.get(intent)?.size ?? 1))
      : 0;

  const copy = (sentence: LabelledSentence): LabelledSentence => {
    const pieces: Piece[] = [];
    let start = 0;
    for (const label of outerLabels(sentence)) {
      const drawn = pick(donors.get(familyOf(label)) ?? []) ?? { sentence, label };
      const donor = random() < chanceToInvent(sentence.intent, label.entity) ? invented(drawn) : drawn;
      pieces.push(
        { sentence, start, end: label.start },
        labelled(donor.sentence, { ...donor.label, entity: label.entity, role: label.role }),
      );
      start = label.end;
    }
    return splice(sentence.intent, [...pieces, { sentence, start, end: sentence.text.length }]);
  };
  return Array.from({ length: copies }, () => sentences.map(copy)).flat();
}
