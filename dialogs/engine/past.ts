// The past is fixed at the last effect: a step that is not read-only, an update or a timer. What was recorded up to
// then has had consequences, so it is never asked or done again. Code that cannot use it gets a `DialogChangedError`,
// unless that code may be older than the journal's, in which case the turn is left to another process.

import { DialogChangedError } from '../errors.js';
import { entriesIn, interrupt, isFinished, type Frame, type Journal, type JournalRecord } from './journal.js';
import { failure, type Outcome } from './outcome.js';
import type { Run } from './run.js';
import type { Place } from './scope.js';

/** The clock at the last effect in a frame, or 0. */
export const lastEffectIn = (frame: Frame): number =>
  entriesIn(frame).reduce((last, { record }) => (record.effect ? Math.max(last, record.at) : last), 0);

export function isFixed(journal: Journal, record: JournalRecord): boolean {
  if (record.unused && !record.effect) return false;
  if (isFinished(record)) return record.at <= lastEffectIn(journal.frame);
  return record.effect ?? (record.frame !== undefined && lastEffectIn(record.frame) > 0);
}

export function newEpoch(journal: Journal): void {
  journal.epoch = (journal.epoch ?? 0) + 1;
}

/** Drops the records from that clock on, so that a replay makes them again. There must be no effect among them. */
export function forgetSince(journal: Journal, at: number): void {
  for (const { records, key, record } of entriesIn(journal.frame))
    if (record.at >= at) Reflect.deleteProperty(records, key);
  journal.pending = undefined;
  newEpoch(journal);
}

/** How much higher one version is than another, or `NaN`. A prompt's is its kind, and after a colon the app's own. */
function leadOf(one = '', other = ''): number {
  const [first, second] = [one, other].map((version) => /^([a-z]*):?(.*)$/is.exec(version) ?? []);
  return first?.[1] === second?.[1] ? Number(first?.[2]) - Number(second?.[2]) : NaN;
}

const changed = (why: string): DialogChangedError =>
  new DialogChangedError(`A deploy changed a dialog after it had acted: ${why}.`);

/** How far one replay has come through the journal that it found. */
export class Past {
  /** The clock of the latest record that the code has come to, and of the latest that was not inserted. */
  private latest = 0;
  private reached = 0;
  private readonly met = new Set<JournalRecord>();
  private readonly lastEffect: number = 0;
  private readonly lastRecord: number = 0;

  constructor(private readonly run: Run) {
    for (const { record } of entriesIn(run.journal.frame)) {
      this.lastRecord = Math.max(this.lastRecord, record.at);
      if (record.effect) this.lastEffect = Math.max(this.lastEffect, record.at);
    }
  }

  /** Whether the code has yet to come to the last effect, or to anything that followed it. */
  get liesAhead(): boolean {
    return this.reached < this.lastEffect;
  }

  reach(record: JournalRecord): void {
    const { at, inserted } = record;
    this.met.add(record);
    this.latest = Math.max(this.latest, at);
    if (!inserted) this.reached = Math.max(this.reached, at);
  }

  /**
   * Comes before an effect or a confirmation. A new one has no place in the fixed past, and gets an error as its outcome:
   * the effect may be an old one under a new name, and the confirmation comes too late to prevent anything.
   */
  admit({ record, label, isNew }: Place): void {
    if (!isNew || record.outcome) return;
    this.checkProgress();
    if (this.liesAhead) {
      record.outcome = this.stopHere(`the ${label} is new, and comes before something that is already done`);
      record.inserted = undefined;
    } else if (record.kind !== 'call') this.markUnused();
  }

  /**
   * Comes before a new effect. By the clock, it would fix a yes that the code has yet to come to, though nothing has come
   * of that yes. An open dialog may hold one too. Marked as unused, they can still lapse. So can the yes of a child that
   * has acted, which then stops the dialog.
   */
  private markUnused(): void {
    const { journal } = this.run;
    for (const { record } of entriesIn(journal.frame)) {
      if (!record.consent && !record.unused && isFinished(record)) continue;
      const isAhead = record.at <= this.lastRecord && !this.met.has(record);
      record.unused = (isAhead && (record.effect ?? !isFixed(journal, record))) || undefined;
    }
  }

  /** The error for a dialog that ends without coming to an effect that it has had. */
  skipped(frame: Frame, dialog: string): Outcome | undefined {
    if (!this.liesAhead || this.reached >= lastEffectIn(frame)) return undefined;
    return this.stopHere(`${dialog} now ends before something that is already done`);
  }

  /** Code that goes its own way before it has come to the latest record may not know that record. */
  checkProgress(): void {
    if (this.latest < this.lastRecord) this.leaveToNewerCode();
  }

  /** Halts the replay, if the host would rather leave it. Numbered versions tell which code is newer; otherwise time does. */
  leaveToNewerCode(stored?: string, ours?: string): void {
    const { journal, host } = this.run;
    const lead = leadOf(stored, ours);
    const startedLater = (journal.writer ?? 0) > (host.startedAt ?? Infinity);
    if (lead < 0 || !(startedLater || lead > 0)) return;
    const error = host.leave?.(startedLater ? 'likely' : 'possible');
    if (error) this.run.halt({ is: 'abandoned', error });
    else journal.writer = host.startedAt;
  }

  /** After a failure the code will come to no more of its records, and what it does is to clean up. */
  skipRest(): void {
    this.latest = this.reached = Infinity;
  }

  /** The failure for a place whose record is of no use to the code. */
  stopHere(why: string): Outcome {
    const { journal, replies } = this.run;
    this.leaveToNewerCode();
    const outcome = journal.raising ?? failure(changed(why));
    journal.raising = undefined;
    newEpoch(journal);
    replies.discard();
    this.skipRest();
    return outcome;
  }

  /**
   * Lets the replay follow the old records to where the dialog stands, and throws there. Nothing new can happen on the
   * way, and only so does the code enter the `try` blocks whose `finally` must undo its effects.
   */
  stopAtEnd(frame: Frame, why: string): void {
    const { journal, replies } = this.run;
    this.leaveToNewerCode();
    if (!journal.raising) interrupt(journal, changed(why));
    frame.stopped = journal.raising;
    replies.discard();
  }
}
