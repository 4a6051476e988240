import type { Segment } from './lattice.js';

const MAX_GAP = 2;

/**
 * Joins close pieces of an entity that no example has twice, as when "to" splits "ask kim to call" in two.
 * The lattice cannot know that, as it looks only one segment back.
 */
export function joinPieces(segments: Segment[], isSingle: (state: number) => boolean): Segment[] {
  const joined: Segment[] = [];
  for (const segment of segments.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last?.state === segment.state && isSingle(last.state) && segment.start - last.end <= MAX_GAP) {
      joined[joined.length - 1] = { ...last, end: segment.end, score: Math.min(last.score, segment.score) };
    } else joined.push(segment);
  }
  return joined;
}
