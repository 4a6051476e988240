import { framesAlong, type Journal, type Pending } from '../engine/journal.js';
import { forgetSince, lastEffectIn } from '../engine/past.js';

/**
 * Forgets the last answer before the pending question, and all that followed, so that a replay asks
 * for it again. Gives the reason when it cannot. A finished child has only its result left, so it
 * reopens as a whole; a loop's finished rounds are gone, and cannot.
 */
export function goBack(journal: Journal, pending: Pending): 'nothingBefore' | 'cannotUndo' | undefined {
  const frames = framesAlong(journal, pending.path);
  const entries = frames.flatMap(({ records }, depth) =>
    Object.entries(records).map(([key, record]) => ({ key, record, depth })),
  );
  const [previous] = entries
    .filter(({ record, depth, key }) => {
      const isThisQuestion =
        depth >= pending.depth || (depth === pending.depth - 1 && key === pending.path[depth]);
      return record.asked && !isThisQuestion;
    })
    .sort((a, b) => b.record.at - a.record.at);
  if (!previous || previous.key === pending.path[previous.depth]) return 'nothingBefore';

  if (previous.record.at <= lastEffectIn(journal.frame)) return 'cannotUndo';
  forgetSince(journal, previous.record.at);
  return undefined;
}
