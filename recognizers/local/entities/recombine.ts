import type { EntityLabel } from '../../models/model.js';
import { contains, dropOverlaps, longestFirst, type Span, tokenize } from '../text/tokenize.js';
import type { LabelledSentence } from './tagging-examples.js';

const shifted = <T extends Span & { children?: EntityLabel[] }>(span: T, by: number): T => ({
  ...span,
  start: span.start + by,
  end: span.end + by,
  ...(span.children && { children: span.children.map((child) => shifted(child, by)) }),
});

/**
 * Copies of the sentences in which each label holds another value of its entity. They teach that a role
 * or a boundary follows from the words around a value, and not from the value that happened to be there.
 */
export function recombine(
  sentences: LabelledSentence[],
  copies: number,
  random: () => number,
): LabelledSentence[] {
  const donors = new Map<string, { sentence: LabelledSentence; label: EntityLabel }[]>();
  for (const sentence of sentences) {
    for (const label of sentence.entities) {
      if (!donors.has(label.entity)) donors.set(label.entity, []);
      donors.get(label.entity)?.push({ sentence, label });
    }
  }

  const copy = (sentence: LabelledSentence): LabelledSentence => {
    const result: LabelledSentence = {
      text: '',
      intent: sentence.intent,
      tokens: [],
      hints: [],
      entities: [],
    };
    /** Gives the distance that the piece has moved. */
    const append = ({ text, hints }: LabelledSentence, piece: Span): number => {
      const by = result.text.length - piece.start;
      result.text += text.slice(piece.start, piece.end);
      for (const hint of hints) if (contains(piece, hint)) result.hints.push(shifted(hint, by));
      return by;
    };
    let start = 0;
    for (const label of dropOverlaps(sentence.entities.toSorted(longestFirst)).sort(
      (a, b) => a.start - b.start,
    )) {
      const choices = donors.get(label.entity) ?? [];
      const donor = choices[Math.floor(random() * choices.length)] ?? { sentence, label };
      append(sentence, { start, end: label.start });
      result.entities.push({
        ...shifted(donor.label, append(donor.sentence, donor.label)),
        role: label.role,
      });
      start = label.end;
    }
    append(sentence, { start, end: sentence.text.length });
    return { ...result, tokens: tokenize(result.text) };
  };
  return Array.from({ length: copies }, () => sentences.map(copy)).flat();
}
