import { hash } from 'node:crypto';
import type { Asks } from '../dialog.js';
import { MisuseError } from '../errors.js';
import { fit } from './fit.js';
import type { Frame, JournalRecord, RecordKind } from './journal.js';
import type { Outcome } from './outcome.js';
import { fingerprint, keyOf } from './questions.js';
import type { Run } from './run.js';

const MAX_RECORDS = 5000;

/** What the code asks for at one use of the context. */
export interface Wanted {
  kind: RecordKind;
  name: string;
  occurrence: number;
  version?: string;
  shown?: string;
  asks?: Asks;
  label: string;
}

export interface Place {
  key: string;
  record: JournalRecord;
  /** Such as `step "save" in AddTodo`. */
  label: string;
  isNew: boolean;
  /** The record that was here, and did not fit the code. */
  replaced?: JournalRecord;
}

/** One open dialog, or one round of a loop, during a replay. */
export class Scope {
  /** Steps that have not finished, here or in a child. */
  working = 0;
  /** Records come to, here or in an open child. */
  size = 0;
  private closed = false;
  private readonly occurrences = new Map<string, number>();

  constructor(
    readonly run: Run,
    readonly frame: Frame,
    readonly at: {
      parent?: Scope;
      /** The call or loop that it is, in its parent. A loop has no `name` here. */
      record?: JournalRecord;
      name?: string;
      /** How errors name that call or loop. */
      label?: string;
      /** The record keys from the top down to this frame. */
      path: string[];
      /** The same with the loops' rounds, so that no two steps share it. */
      trail: string;
      /** The dialog's class, for errors only. */
      dialog: string;
      /** The frame that holds the dialog's forwarded message: a loop's rounds share their owner's. */
      owner: Frame;
      /** The enclosing prompt. */
      question?: { record: JournalRecord; depth: number };
      /** How this dialog, or one around it, is known to have ended. */
      failed?: Outcome;
    },
  ) {}

  /** This scope, and those around it. */
  get lineage(): Scope[] {
    return [this, ...(this.at.parent?.lineage ?? [])];
  }

  get ended(): boolean {
    return this.closed || (this.at.parent?.ended ?? false);
  }

  end(): void {
    this.closed = true;
    if (this.run.wait?.scope.ended) {
      this.run.wait = undefined;
      this.run.journal.pending = undefined;
    }
  }

  count(what: 'working' | 'size', change: number): void {
    this[what] += change;
    this.at.parent?.count(what, change);
  }

  /** Runs the app's own code. */
  runCode<Result>(body: () => Result): Result {
    const { hooks } = this.run.host;
    return hooks.code ? hooks.code(this.at.dialog, body) : body();
  }

  /** Ends the run whatever the dialog catches, and gives the error to throw at the faulty line. */
  misuse(message: string): MisuseError {
    const error = new MisuseError(message);
    this.run.halt({ is: 'failed', error });
    return error;
  }

  /** Guards every use of the context. */
  check(primitive: string): void {
    const caller = this.run.callback ?? this.run.host.steps.caller;
    if (caller) {
      throw this.misuse(
        `ctx.${primitive} was called inside ${caller}, which a replay skips. Return what you need, and call it afterwards.`,
      );
    }
    if (this.ended || this.run.over) {
      throw this.misuse(
        `ctx.${primitive} was called on the context of ${this.at.dialog} after that dialog or its turn had ended. ` +
          'Await every primitive, use the context that run or the loop was given, and use ctx.schedule for later work.',
      );
    }
  }

  /** Finds the record for the next occurrence of a name, or makes one. */
  place(kind: RecordKind, name: string, { version, asks }: { version?: string; asks?: Asks } = {}): Place {
    this.check(kind);
    if (typeof name !== 'string') {
      throw this.misuse(
        `ctx.${kind} in ${this.at.dialog} needs a name first, as in ctx.${kind}('title', …).`,
      );
    }
    const label = `${kind} ${JSON.stringify(name)} in ${this.at.dialog}`;
    if (this.run.active?.at.parent?.lineage.includes(this)) {
      throw this.misuse(
        `The ${label} was made with an outer context, from inside a child dialog or a loop's round. ` +
          'Use the context that the child or the round was given.',
      );
    }
    if (this.run.top.size >= MAX_RECORDS) {
      throw this.misuse(
        `The journal is past its limit of ${MAX_RECORDS} records at ${label}. ` +
          'Repeat with ctx.loop, or move work into child dialogs: both forget what has finished.',
      );
    }
    this.count('size', 1);
    const occurrence = this.occurrences.get(name) ?? 0;
    this.occurrences.set(name, occurrence + 1);
    const key = keyOf(name, occurrence);

    const { journal, host, past, replies } = this.run;
    const shown = fingerprint(host, asks?.question);
    const fitted = fit(this, { kind, name, occurrence, version, shown, asks, label });
    if (fitted.record) {
      // The error that is being raised has met a step or an outside wait that it cut off.
      const { at, outcome } = fitted.record;
      if (
        journal.raising &&
        at > journal.replayed &&
        JSON.stringify(outcome) === JSON.stringify(journal.raising)
      )
        journal.raising = undefined;
      if (kind === 'call') fitted.record.shown ??= shown;
      replies.decide(false);
      return { key, record: fitted.record, label, isNew: false };
    }
    const { outcome = this.forced(), replaced } = fitted;
    const { epoch } = journal;
    const record: JournalRecord = {
      kind,
      at: ++journal.clock,
      epoch,
      version,
      shown,
      outcome,
      effect: replaced?.effect,
    };
    if (past.liesAhead && !outcome) record.inserted = true;
    this.frame.records[key] = record;
    if (outcome) past.reach(record);
    replies.decide(!outcome);
    return { key, record, label, isNew: true, replaced };
  }

  /** The failure that takes the place of whatever the dialog would do next, if there is one. */
  forced(): Outcome | undefined {
    if (this.at.failed) return this.at.failed;
    const { raising } = this.run.journal;
    this.run.journal.raising = undefined;
    if (raising) this.run.past.skipRest();
    return raising;
  }

  /** A UUID that depends only on the run and the record, so every attempt gets the same one, and nothing else does. */
  idempotencyKey({ key, record: { epoch } }: Place): string {
    const parts = [this.run.journal.id, this.at.trail, key];
    const hex = hash('sha256', JSON.stringify(epoch ? [...parts, epoch] : parts));
    return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
  }
}
