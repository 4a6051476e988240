import type { Event } from '../stored/event.js';

/** What one turn does, for one person. */
export type Job = {
  user: string;
  /** Since when processes have left it to one another, if the job itself knows. */
  leftSince?: number;
} & (
  | { is: 'event'; entry: string; event: Event }
  // The earliest of the timers, sleeps and time limits; or the end of the person's dialogs, before they are deleted.
  | { is: 'timer' | 'dismissal'; entry?: undefined; event?: undefined }
);
