import type { Task } from '../dialog.js';
import type { Destination } from '../outside.js';

/** What a dialog waits for outside its own conversation. */
export type OutsideRequest =
  | { kind: 'ask'; to: Destination; task: Task<unknown>; payload: unknown }
  | { kind: 'waitFor'; event: string; key: string };
