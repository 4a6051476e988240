import type { Recognition, Recognizer } from '../../recognizers/recognizer.js';
import type { Dialog } from '../dialog.js';
import type { Reply } from '../message.js';

export interface Visit {
  /** The same for every replay of one dialog, or of one round of a loop, and for no other. */
  scope: string;
  dialog: string;
  /** Such as `step "save"`, or `the end`. */
  place: string;
  isNew: boolean;
  /** What the dialog said on its way there. */
  replies: Reply[];
}

/** Where tracing and test stand-ins attach to a replay. */
export interface Hooks {
  /** Told of every record that a dialog comes to, and of its end, on first runs and replays alike. */
  visit?(visit: Visit): void;
  /** Gives the child to run in place of the one that was called. */
  child?(name: string, dialog: Dialog<unknown>): Dialog<unknown>;
  /** Wraps one attempt at a step. */
  step?(name: string, attempt: () => Promise<unknown>): Promise<unknown>;
  /** Wraps one request to a recognizer. */
  recognize?(recognizer: Recognizer, text: string, request: () => Promise<Recognition>): Promise<Recognition>;
}
