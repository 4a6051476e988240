import { CancelledError } from '../errors.js';
import type { Message, Reply } from '../message.js';
import { failure, type Outcome } from './outcome.js';
import { encode, type Json } from './values.js';

/** Everything that is stored about one run of a root dialog. */
export interface Journal {
  /** Unique to the run; step keys and question ids derive from it. */
  id: string;
  /** Counts up as records open and finish. It orders them, and never goes back. */
  clock: number;
  /** The clock when a replay last handed over its replies. */
  replayed: number;
  /** Counts the times that records were given up, by "back" or a deploy. */
  epoch?: number;
  /** The latest `Host.startedAt` of the processes that have run it. */
  writer?: number;
  frame: Frame;
  /** By the clock at their arrival; the one that started the run is 0. */
  messages: Record<string, KeptMessage>;
  pending?: Pending;
  /** An error, such as a cancel, for the first place that the dialog comes to and has no record of. */
  raising?: Outcome;
}

export interface KeptMessage {
  value: Json;
  /** A `request` came unasked. A `round` answers the bare `receive` of a loop. Others answer a question. */
  begins?: 'request' | 'round';
}

/** The records of one open dialog, by `name#occurrence`. */
export interface Frame {
  records: Record<string, JournalRecord>;
  /** The message that the dialog was forwarded, and whether a `receive` has had it or passed it over. */
  offer?: { message: number; taken?: true };
  /** The names that have served several questions, though the records that showed it were given up. */
  shared?: string[];
  /** Its code no longer fits these records. It may clean up, and if it waits again the run ends with this. */
  stopped?: Outcome;
}

export const kinds = [
  'receive',
  'sleep',
  'call',
  'loop',
  'step',
  'stream',
  'recognize',
  'read',
  'update',
  'schedule',
  'unschedule',
  'post',
  'ask',
  'waitFor',
] as const;
export type RecordKind = (typeof kinds)[number];

export interface JournalRecord {
  kind: RecordKind;
  /** The clock when it opened, then when it finished. */
  at: number;
  /** The journal's when it opened. It is part of a step's key. */
  epoch?: number;
  version?: string;
  /** An answered `receive` has only `cursor` instead. */
  outcome?: Outcome;
  /** The message that was current when it finished, or when a loop's last round did. */
  cursor?: number;
  frame?: Frame;
  round?: number;
  state?: Json;
  /** A fingerprint of the question that it put. */
  shown?: string;
  /** When a prompt's time is up, over all its attempts. */
  deadline?: number;
  /** The id under which the host began this ask, or wait for an event. */
  outside?: string;
  /** A deploy put it before an effect that was already done. */
  inserted?: true;
  /** It holds an answer to a question. */
  asked?: true;
  /** It holds a yes to a confirmation. */
  consent?: true;
  /** Nothing has come of it: the effects since then stand before it in the code, where a deploy put them. */
  unused?: true;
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
  /** The time limit starts when the question goes out, and until then `deadline` is only its earliest. */
  timeoutMs?: number;
  question?: Reply;
  help?: Reply | false;
}

const keep = (message: Message, begins: KeptMessage['begins']): KeptMessage => ({
  value: encode(message, () => 'The message'),
  begins,
});

export function newJournal(id: string, opening?: Message): Journal {
  const messages = opening && { 0: keep(opening, 'request') };
  return { id, clock: 0, replayed: 0, frame: { records: {} }, messages: messages ?? {} };
}

export const isFinished = ({ kind, outcome, cursor }: JournalRecord): boolean =>
  outcome !== undefined || (kind === 'receive' && cursor !== undefined);

interface Entry {
  /** The frame's records, among which this one is. */
  records: Frame['records'];
  key: string;
  record: JournalRecord;
}

/** Every record of a frame, and of the frames inside it. */
export function entriesIn({ records }: Frame, entries: Entry[] = []): Entry[] {
  for (const [key, record] of Object.entries(records)) {
    entries.push({ records, key, record });
    if (record.frame) entriesIn(record.frame, entries);
  }
  return entries;
}

/** The frames from the top down to the one that holds the path's last key. */
export function framesAlong(journal: Journal, path: readonly string[]): Frame[] {
  const frames = [journal.frame];
  for (const key of path.slice(0, -1)) frames.push(frames.at(-1)?.records[key]?.frame ?? { records: {} });
  return frames;
}

/** The records from the root's down to that of the pending wait. */
export function pendingRecords(journal: Journal): (JournalRecord | undefined)[] {
  const path = journal.pending?.path ?? [];
  return framesAlong(journal, path).map(({ records }, depth) => records[path[depth] ?? '']);
}

/** Writes to the pending wait before any code runs, so that what arrived can end no other wait. */
export function endWait(journal: Journal, ending: { message: Message } | { error: Error } | 'wake'): void {
  const { pending } = journal;
  const along = pendingRecords(journal);
  const record = along.at(-1);
  if (!pending || !record) throw new Error('No wait is pending.');
  if (ending !== 'wake' && 'error' in ending && ending.error instanceof CancelledError)
    return interrupt(journal, ending.error);

  record.at = ++journal.clock;
  journal.pending = undefined;
  if (ending === 'wake') record.outcome = { value: encode(undefined, () => '') };
  else if ('error' in ending) record.outcome = failure(ending.error);
  else {
    const prompt = pending.depth < along.length ? along[pending.depth - 1] : undefined;
    if (prompt && pending.timeoutMs === undefined) prompt.deadline = pending.deadline;
    if (pending.question !== undefined) record.asked = true;
    const inLoop = !prompt && along.some((outer) => outer?.kind === 'loop');
    record.cursor = record.at;
    journal.messages[record.at] = keep(
      ending.message,
      record.asked ? (inLoop ? 'round' : undefined) : 'request',
    );
  }
}

/**
 * Has the next replay throw an error where the dialog stands: at its steps that a crash cut off, and at its question
 * or sleep, or without one at its outside waits.
 * The wait's record is dropped, and not given the error, because after a deploy the replay may never come to it.
 */
export function interrupt(journal: Journal, error: unknown): void {
  const wasParked = journal.pending !== undefined;
  journal.raising = failure(error);
  journal.pending = undefined;
  for (const { records, key, record } of entriesIn(journal.frame)) {
    if (record.kind === 'receive' || record.kind === 'sleep') {
      if (!isFinished(record) || record.at > journal.replayed) Reflect.deleteProperty(records, key);
    } else if (record.kind !== 'call' && record.kind !== 'loop' && !record.outcome) {
      if (wasParked && record.outside !== undefined) continue;
      Object.assign(record, { outcome: journal.raising, at: ++journal.clock });
    }
  }
}
