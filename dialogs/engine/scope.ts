import { createHash } from 'node:crypto';
import { MisuseError } from '../errors.js';
import type { Frame, JournalRecord, RecordKind } from './journal.js';
import type { Outcome } from './outcome.js';
import type { Run } from './run.js';

const MAX_RECORDS = 5000;

export interface Place {
  key: string;
  record: JournalRecord;
  /** Such as `step "save" in AddTodo`. */
  label: string;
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
      /** The record keys from the top down to this frame. */
      path: string[];
      /** The same with the loops' rounds, so that no two steps share it. */
      trail: string;
      /** The dialog's class, for errors only. */
      dialog: string;
      /** The frame that holds the dialog's forwarded message: a loop's rounds share their owner's. */
      owner: Frame;
      /** The enclosing prompt's id and depth. */
      question?: { at: number; depth: number };
      /** The last message that an enclosing loop's earlier rounds heard. They have dealt with it. */
      spent?: number;
      /** How this dialog, or one around it, is known to have ended. */
      failed?: Outcome;
    },
  ) {}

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

  misuse(message: string): MisuseError {
    return this.run.fail(new MisuseError(message));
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

  /** Finds the record for the next occurrence of a name, replacing one of another kind or version. */
  place(kind: RecordKind, name: string, version?: string): Place {
    this.check(kind);
    if (typeof name !== 'string') {
      throw this.misuse(
        `ctx.${kind} in ${this.at.dialog} needs a name first, as in ctx.${kind}('title', …).`,
      );
    }
    const label = `${kind} ${JSON.stringify(name)} in ${this.at.dialog}`;
    if (this.run.active?.isInside(this)) {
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
    const key = `${name}#${occurrence}`;

    const found = this.frame.records[key];
    const isNew = found?.kind !== kind || found.version !== version;
    const outcome = isNew ? this.forced() : undefined;
    const record = isNew ? { kind, at: ++this.run.journal.clock, version, outcome } : found;
    this.frame.records[key] = record;
    this.run.replies.decide(isNew && !outcome);
    return { key, record, label };
  }

  /** The failure that takes the place of whatever the dialog would do next, if there is one. */
  forced(): Outcome | undefined {
    if (this.at.failed) return this.at.failed;
    const { raising } = this.run.journal;
    this.run.journal.raising = undefined;
    return raising;
  }

  private isInside(outer: Scope): boolean {
    return this.at.parent === outer || (this.at.parent?.isInside(outer) ?? false);
  }

  /** A UUID that depends only on the run and the place, so every attempt gets the same one. */
  idempotencyKey(key: string): string {
    const hex = createHash('sha256')
      .update(JSON.stringify([this.run.journal.id, this.at.trail, key]))
      .digest('hex');
    return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
  }
}
