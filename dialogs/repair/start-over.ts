import { lastRequest } from '../engine/cursor.js';
import { framesAlong, type Journal, type Pending } from '../engine/journal.js';

/** Whether the opening message led straight to an effect, which starting over would repeat without asking anyone. */
export function beganIrreversibly(journal: Journal, { path }: Pending): boolean {
  const request = lastRequest(journal) ?? 0;
  const [first] = framesAlong(journal, path)
    .flatMap(({ records }) => Object.values(records))
    .filter(({ at, asked, effect }) => at > request && (asked ?? effect))
    .sort((a, b) => a.at - b.at);
  return first?.effect ?? false;
}
