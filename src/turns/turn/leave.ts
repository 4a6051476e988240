// During a rolling deploy, two versions of a bot share a store, and a process may get work that only the other knows.
// It then leaves that work, for whichever process claims the conversation next. The other version may also be gone for
// good, so patience has an end, after which the code that there is deals with it as with any deploy.

export const PATIENCE_MS = {
  // A turn that is left holds up its conversation.
  possible: 5000,
  likely: 60_000,
  // A timer or a task that is put off holds up nothing.
  timer: 24 * 3600_000,
};

/** A stall can use up a short patience before any other process has had its chance. */
const MIN_TRIES = 15;

export const hasPatience = (newerCode: 'possible' | 'likely', waitedMs: number, tries = 0): boolean =>
  waitedMs < PATIENCE_MS[tries < MIN_TRIES ? 'likely' : newerCode];

const FIRST_TRY_MS = 100;
const MAX_TRY_MS = 300_000;

export class LeftError extends Error {
  override message = 'A turn is left for a process with newer code.';

  constructor(readonly since: number) {
    super();
  }
}

/** Soon at first, and ever later while nobody takes the work. */
export function nextTryAt(since: number, now: number): number {
  return now + Math.ceil(Math.min(Math.max((now - since) / 20, FIRST_TRY_MS), MAX_TRY_MS));
}
