import { CancelledError } from '../errors.js';
import type { Message, Reply } from '../message.js';
import { failure, unwrap, type Outcome } from './outcome.js';
import { encode, type Json } from './values.js';

/** Everything that is stored about one run of a root dialog. */
export interface Journal {
  /** Unique to the run; step keys and question ids derive from it. */
  id: string;
  /** Counts up as records open and finish. It orders them, and never goes back. */
  clock: number;
  /** The clock when a replay last handed over its replies. */
  replayed: number;
  frame: Frame;
  /** By the clock at their arrival; the one that started the run is 0. */
  messages: Record<string, Outcome>;
  /** The last message that came unasked, which "start over" starts from. */
  opening?: number;
  pending?: Pending;
  /** A cancel, for the first place that the dialog comes to and has no record of. */
  raising?: Outcome;
}

/** The records of one open dialog, by `name#occurrence`. */
export interface Frame {
  records: Record<string, JournalRecord>;
  forwarded?: number;
  /** A `receive` has had the forwarded message, or passed it over. */
  taken?: true;
}

export const kinds = [
  'receive',
  'sleep',
  'call',
  'loop',
  'step',
  'recognize',
  'read',
  'update',
  'schedule',
  'unschedule',
] as const;
export type RecordKind = (typeof kinds)[number];

export interface JournalRecord {
  kind: RecordKind;
  /** The clock when it opened, then when it finished. */
  at: number;
  version?: string;
  /** An answered `receive` has `heard` instead. */
  outcome?: Outcome;
  /** The last message that it, or a dialog inside it, received. */
  heard?: number;
  frame?: Frame;
  round?: number;
  state?: Json;
  /** It holds an answer to a question. */
  asked?: true;
  /** It changed something outside the journal. */
  effect?: true;
}

/** The wait on which the run is parked. */
export interface Pending {
  path: string[];
  /** The same for every attempt at a question, and for no other question. */
  id: string;
  /** How many keys of `path` lead to the question as a whole: a prompt, or else the wait itself. */
  depth: number;
  sleeping?: true;
  signIn?: true;
  deadline?: number;
  question?: Reply;
  help?: Reply | false;
}

const stored = (message: Message): Outcome => ({ value: encode(message, () => 'The message') });

export function newJournal(id: string, opening?: Message): Journal {
  return {
    id,
    clock: 0,
    replayed: 0,
    opening: 0,
    frame: { records: {} },
    messages: opening ? { 0: stored(opening) } : {},
  };
}

export function messageAt(journal: Journal, id: number | undefined): Message | undefined {
  const message = id === undefined ? undefined : journal.messages[id];
  return message && (unwrap(message) as Message);
}

/** The frames from the top down to the one that holds the path's last key. */
export function framesAlong(journal: Journal, path: readonly string[]): Frame[] {
  const frames = [journal.frame];
  for (const key of path.slice(0, -1)) frames.push(frames.at(-1)?.records[key]?.frame ?? { records: {} });
  return frames;
}

export function pendingRecord(journal: Journal): JournalRecord | undefined {
  const path = journal.pending?.path ?? [];
  return framesAlong(journal, path).at(-1)?.records[path.at(-1) ?? ''];
}

/** Writes to the pending wait before any code runs, so that what arrived can end no other wait. */
export function endWait(journal: Journal, ending: { message: Message } | { error: Error } | 'wake'): void {
  const record = pendingRecord(journal);
  if (!record) throw new Error('No wait is pending.');
  record.at = ++journal.clock;
  if (ending === 'wake') record.outcome = { value: encode(undefined, () => '') };
  else if ('error' in ending && ending.error instanceof CancelledError) {
    // Not on the wait's record: after a deploy the replay may not come to it, and would carry on.
    const path = journal.pending?.path ?? [];
    Reflect.deleteProperty(framesAlong(journal, path).at(-1)?.records ?? {}, path.at(-1) ?? '');
    journal.raising = failure(ending.error);
  } else if ('error' in ending) record.outcome = failure(ending.error);
  else {
    record.heard = record.at;
    journal.messages[record.at] = stored(ending.message);
    if (journal.pending?.question === undefined) journal.opening = record.at;
    else record.asked = true;
  }
  journal.pending = undefined;
}
