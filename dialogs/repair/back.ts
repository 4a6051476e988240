import { framesAlong, type Journal, type Pending } from '../engine/journal.js';

/**
 * Forgets the last answer before the pending question, and all that followed, so that a replay asks
 * for it again. Gives the reason when it cannot. A finished child has only its result left, so it
 * reopens as a whole; a loop's finished rounds are gone, and cannot.
 */
export function goBack(journal: Journal, pending: Pending): 'nothingBefore' | 'cannotUndo' | undefined {
  const frames = framesAlong(journal, pending.path);
  const entries = frames.flatMap(({ records }, depth) =>
    Object.entries(records).map(([key, record]) => ({ records, key, record, depth })),
  );
  const [previous] = entries
    .filter(({ record, depth, key }) => {
      const isThisQuestion =
        depth >= pending.depth || (depth === pending.depth - 1 && key === pending.path[depth]);
      return record.asked && !isThisQuestion;
    })
    .sort((a, b) => b.record.at - a.record.at);
  if (!previous || previous.key === pending.path[previous.depth]) return 'nothingBefore';

  const since = entries.filter(({ record }) => record.at >= previous.record.at);
  if (since.some(({ record }) => record.effect)) return 'cannotUndo';
  for (const { records, key } of since) Reflect.deleteProperty(records, key);
  journal.pending = undefined;
  return undefined;
}
