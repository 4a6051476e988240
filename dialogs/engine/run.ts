import type { Claiming } from '../dialog.js';
import { Cursor } from './cursor.js';
import type { Host } from './host.js';
import type { Journal, JournalRecord } from './journal.js';
import { unwrap, type Outcome } from './outcome.js';
import { Past } from './past.js';
import type { Doubt } from './questions.js';
import { Replies } from './replies.js';
import { Scheduler, type Release } from './scheduler.js';
import { Scope } from './scope.js';

/** Why a replay goes no further, whatever the dialog catches. */
type Halt =
  | { is: 'failed'; error: unknown }
  /** The error is for the replay's caller, and the journal is not to be stored. */
  | { is: 'abandoned'; error: Error }
  /** It has used a record that it should not have, and begins again once `prepare` has mended the journal. */
  | { is: 'again'; prepare: () => void };

/** What the scopes of one replay share. */
export class Run {
  readonly scheduler: Scheduler;
  /** Holds one record: the call of the root dialog. */
  readonly top: Scope;
  readonly replies = new Replies();
  /** Steps that begin once the dialog is quiet and what led to them is stored. */
  readonly starting: (() => void)[] = [];
  readonly cursor: Cursor;
  readonly past: Past;
  readonly doubts: Doubt[] = [];
  /** The clock of the latest answer, or record made again, that the dialog has been given. */
  lastAnswer = 0;
  /** The dialog has met a cancel or a failure since it last waited, so its steps may be undoing something. */
  cleaningUp = false;
  wait?: { scope: Scope; label: string; claim: Claiming | undefined; fail(outcome: Outcome): void };
  /** The asks and waits for events that the code has come to, and found without an outcome. */
  readonly outside: { scope: Scope; record: JournalRecord }[] = [];
  /** The scope whose code is running: the one that was started, or given a result, last. */
  active?: Scope;
  /** Something has happened that must be stored before the run waits for outside work. */
  unsaved = false;
  /** Names the callback that is running, in which the context must not be used. */
  callback?: string;
  halted?: Halt;
  over = false;

  constructor(
    readonly journal: Journal,
    readonly host: Host,
  ) {
    this.scheduler = new Scheduler(host);
    this.cursor = new Cursor(journal);
    this.past = new Past(this);
    this.top = new Scope(this, journal.frame, {
      path: [],
      trail: '',
      dialog: 'the bot',
      owner: journal.frame,
    });
  }

  /** Those of `outside` whose dialogs have not ended. */
  get openOutside(): JournalRecord[] {
    return this.outside.flatMap(({ scope, record }) => (scope.ended ? [] : record));
  }

  halt(why: Halt): void {
    this.halted ??= why;
    this.scheduler.nudge();
  }

  /**
   * The promise that a primitive returns. `queue` calls `settle` from a release; the promise of a
   * dialog that has ended by then is left unsettled, like that of a parked wait.
   */
  promise<Result>(scope: Scope, queue: (settle: (result: () => unknown) => void) => void): Promise<Result> {
    const promise = new Promise<() => unknown>((resolve) => {
      queue((result) => {
        if (scope.ended) return;
        this.active = scope;
        resolve(result);
      });
    }).then((result) => result() as Result);
    // A dialog may await it a turn later. The failure is in the journal and is thrown there.
    promise.catch(() => undefined);
    return promise;
  }

  /** Hands over what an earlier turn recorded. */
  replay<Result>(scope: Scope, record: JournalRecord): Promise<Result> {
    return this.promise(scope, (settle) => {
      this.scheduler.add({ at: record.at, run: () => settle(this.open(record)) });
    });
  }

  /** A release that gives the record its outcome. */
  finishing(
    record: JournalRecord,
    settle: (result: () => unknown) => void,
    get: () => Outcome | Promise<Outcome>,
  ): Release {
    return {
      run: async () => {
        record.outcome = await get();
        record.at = ++this.journal.clock;
        settle(this.open(record));
      },
    };
  }

  /** Moves the replay past a finished record, and gives the function that yields its result. */
  open(record: JournalRecord): () => unknown {
    const { kind, asked, epoch, at } = record;
    this.cursor.pass(record);
    if (asked ?? epoch) this.lastAnswer = Math.max(this.lastAnswer, at);
    if (record.outcome && !('value' in record.outcome))
      this.cleaningUp ||= !('error' in record.outcome) || record.outcome.error.type !== 'RecognizerError';
    else if (asked ?? (kind === 'receive' || kind === 'sleep')) this.cleaningUp = false;
    this.replies.last = undefined;
    this.replies.live = record.at > this.journal.replayed;
    const outcome = record.outcome ?? this.journal.messages[this.cursor.at];
    return () => outcome && unwrap(outcome);
  }
}
