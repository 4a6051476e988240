import { framesAlong, type Journal, type Pending } from '../engine/journal.js';

/**
 * Starting over gives the root its opening message again, unless that message led straight to
 * something irreversible: it would then happen twice without anyone being asked.
 */
export function forgetUnsafeOpening(journal: Journal, { path }: Pending): void {
  const [first] = framesAlong(journal, path)
    .flatMap(({ records }) => Object.values(records))
    .filter(({ asked, effect }) => asked ?? effect)
    .sort((a, b) => a.at - b.at);
  if (first?.effect) journal.opening = undefined;
}
