import type { Event } from '../stored/event.js';

/** What one turn does, for one person. */
export type Job = {
  user: string;
  /** Only in a team's channel as a whole: see `stored/threads.ts`. */
  thread?: string;
  /** Since when processes have left it to one another, if the job itself knows. */
  leftSince?: number;
} & (
  | { is: 'event'; entry: string; event: Event }
  // The earliest of the timers, sleeps and time limits.
  | { is: 'timer'; entry?: undefined; event?: undefined }
  // The end of the person's dialogs, before they are deleted.
  | { is: 'dismissal'; entry?: undefined; event?: undefined; reason?: 'erased' | 'unreachable' }
);
