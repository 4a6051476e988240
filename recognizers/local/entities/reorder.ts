import type { EntityLabel } from '../../models/model.js';
import { languageOf } from '../text/language.js';
import type { Token } from '../text/tokenize.js';
import type { Families } from './families.js';
import { labelled, outerLabels, type Piece, splice } from './splice.js';
import type { LabelledSentence } from './token-features.js';

/**
 * "To Berlin from Paris" for each "from Paris to Berlin": two roles of an entity change places, each with the
 * word before it. Examples mostly name roles in one order, which would otherwise count for more than that word.
 * One of the words must be a known function word, since some languages mark a role after the value instead.
 */
export function reorder(sentences: LabelledSentence[], families: Families): LabelledSentence[] {
  const { functionWords } = languageOf(sentences);
  const familyOf = ({ entity }: EntityLabel): string => families.get(entity) ?? entity;

  return sentences.flatMap((sentence) => {
    const labels = outerLabels(sentence);
    const wordBefore = (at: number): Token | undefined => {
      const token = sentence.tokens.findLast(({ end }) => end <= (labels[at]?.start ?? 0));
      return token?.kind === 'word' && token.start >= (labels[at - 1]?.end ?? 0) ? token : undefined;
    };
    const cues = labels.map((_, at) => wordBefore(at));
    const canSwap = (first: EntityLabel, at: number): boolean => {
      const [second, cue, nextCue] = [labels[at + 1], cues[at], cues[at + 1]];
      if (!second || !cue || !nextCue || cue.hash === nextCue.hash) return false;
      const isOtherRole = first.entity !== second.entity || first.role !== second.role;
      const isMarked = functionWords.has(cue.hash) || functionWords.has(nextCue.hash);
      return familyOf(first) === familyOf(second) && isOtherRole && isMarked;
    };
    const swapAt = labels.findIndex(canSwap);
    if (swapAt < 0) return [];

    const startOf = (at: number): number => (cues[at] ?? labels[at])?.start ?? sentence.text.length;
    const gapBefore = (at: number): Piece => ({
      sentence,
      start: labels[at - 1]?.end ?? 0,
      end: startOf(at),
    });
    const phrases = labels.map((label, at): Piece => ({ ...labelled(sentence, label), start: startOf(at) }));
    const swapped = phrases.toSpliced(swapAt, 2, ...phrases.slice(swapAt, swapAt + 2).reverse());
    const pieces = swapped.flatMap((phrase, at) => [gapBefore(at), phrase]);
    return splice(sentence.intent, [...pieces, gapBefore(labels.length)]);
  });
}
