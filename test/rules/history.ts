import type { Kind, Program } from './program.js';

/** A slot in one run. A run is named after the message that opened it, or after what started its task. */
export interface Place {
  run: string;
  slot: string;
}

/** A question as one release puts it. */
export interface Asking extends Place {
  text: string;
  kind: Kind;
  version: number;
  wording: number;
  /** Its name, with the dialog or round in which that name counts. */
  name: string;
}

/** What a dialog believes that the person answered. `value` is as they would have typed it. */
export interface Answer extends Asking {
  value: string;
}

/** Whatever a dialog did with its answers. */
export interface Act extends Place {
  at: number;
  release: number;
  type: 'step' | 'read-only step' | 'update' | 'timer' | 'undo';
  inputs: Answer[];
  key?: string;
  /** For each attempt at a step. */
  outcome?: 'finished' | 'failed' | 'aborted';
}

export interface Said {
  id: string;
  at: number;
  text: string;
  /** The release of the process that was given it. */
  via: number;
}

export interface Line {
  at: number;
  text: string;
  replyTo?: string;
  question?: Asking;
  /** The run whose end it announces. */
  ends?: string;
}

/** Everything that happened in one scenario. Each `at` is a reading of one clock, and no two are equal. */
export class History {
  readonly releases: (Program & { at: number })[] = [];
  readonly said: Said[] = [];
  /** What reached the person. */
  readonly lines: Line[] = [];
  readonly acts: Act[] = [];
  /** The runs of tasks that were asked for, and each time that one began. */
  readonly ordered: { run: string; at: number; since: number }[] = [];
  readonly begun: { run: string; at: number }[] = [];
  /** What the dialogs' code passed, on every replay. */
  readonly opened: { run: string; at: number; release: number; asks: boolean }[] = [];
  readonly reached: (Asking & { at: number; release: number })[] = [];
  readonly taken: Answer[] = [];
  /** The `finally` blocks that an error entered, and the errors that left a root or a task. */
  readonly unwound: (Place & { at: number; release: number })[] = [];
  readonly stops: { run?: string; at: number; release: number; error: string }[] = [];
  /** When a process looked for due work. */
  readonly sweeps: { at: number; release: number }[] = [];
  readonly errorsLogged: string[] = [];
  now = Date.UTC(2030, 0, 1);

  tick() {
    return ++this.now;
  }
}

export const samePlace = (one: Place, other: Place) => one.run === other.run && one.slot === other.slot;
export const placeOf = ({ run, slot }: Place) => `${run} ${slot}`;
export const isTask = (run: string) => run.startsWith('task');
