import type { EntityLabel } from '../../models/model.js';
import { contains, dropOverlaps, longestFirst, type Span, tokenize } from '../text/tokenize.js';
import type { LabelledSentence } from './token-features.js';

/** A stretch of a sentence, and the label that it takes along. */
export interface Piece extends Span {
  sentence: LabelledSentence;
  label?: EntityLabel;
}

export const labelled = (sentence: LabelledSentence, label: EntityLabel): Piece => ({
  sentence,
  label,
  start: label.start,
  end: label.end,
});

/** The labels that lie in no other, in the order of the text. */
export const outerLabels = ({ entities }: LabelledSentence): EntityLabel[] =>
  dropOverlaps(entities.toSorted(longestFirst)).sort((a, b) => a.start - b.start);

const shifted = <T extends Span & { children?: EntityLabel[] }>(span: T, by: number): T => ({
  ...span,
  start: span.start + by,
  end: span.end + by,
  ...(span.children && { children: span.children.map((child) => shifted(child, by)) }),
});

/** A new sentence from pieces of others, with their hints and labels moved to match. */
export function splice(intent: string, pieces: Piece[]): LabelledSentence {
  const result: LabelledSentence = { text: '', intent, tokens: [], hints: [], entities: [] };
  for (const piece of pieces) {
    const { text, hints } = piece.sentence;
    const by = result.text.length - piece.start;
    result.text += text.slice(piece.start, piece.end);
    for (const hint of hints) if (contains(piece, hint)) result.hints.push(shifted(hint, by));
    if (piece.label) result.entities.push(shifted(piece.label, by));
  }
  return { ...result, tokens: tokenize(result.text) };
}
