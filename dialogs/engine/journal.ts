import { z } from 'zod';
import { MisuseError } from '../errors.js';
import type { Message, Reply } from '../message.js';
import { failure, isOutcome, unwrap, type Outcome } from './outcome.js';
import { encode, type Json } from './values.js';

const MAX_JOURNAL_LENGTH = 1024 * 1024;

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
}

/** The records of one open dialog, by `name#occurrence`. */
export interface Frame {
  records: Record<string, JournalRecord>;
  forwarded?: number;
  /** A `receive` has had the forwarded message. */
  taken?: true;
}

const kinds = [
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

const count = z.int().nonnegative();
const flag = z.literal(true).optional();
const outcome = z.custom<Outcome>(isOutcome);
const replySchema = z.union([z.string(), z.record(z.string(), z.unknown())]);

const frameSchema: z.ZodType<Frame> = z.compile(
  z.object({
    records: z.record(
      z.string(),
      z.object({
        kind: z.enum(kinds),
        at: count,
        version: z.string().optional(),
        outcome: outcome.optional(),
        heard: count.optional(),
        // Not `z.lazy`: zod cannot compile a recursive schema, and guards every level of one against cycles.
        frame: z.custom<Frame>((frame) => frameSchema.safeParse(frame).success).optional(),
        round: count.optional(),
        state: z.custom<Json>((value) => isOutcome({ value })).optional(),
        asked: flag,
        effect: flag,
      }),
    ),
    forwarded: count.optional(),
    taken: flag,
  }),
);

const journalSchema: z.ZodType<Journal> = z.compile(
  z.object({
    id: z.string(),
    clock: count,
    replayed: count,
    opening: count.optional(),
    frame: frameSchema,
    messages: z.record(z.string(), outcome),
    pending: z
      .object({
        path: z.array(z.string()),
        id: z.string(),
        depth: count,
        sleeping: flag,
        signIn: flag,
        deadline: z.number().optional(),
        question: replySchema.optional(),
        help: z.union([replySchema, z.literal(false)]).optional(),
      })
      .optional(),
  }),
);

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

/** Throws when the text is not a whole journal. */
export function loadJournal(text: string): Journal {
  const journal = journalSchema.parse(JSON.parse(text));
  if (journal.pending && !pendingRecord(journal))
    throw new Error('The journal lacks the wait that it is parked on.');
  return journal;
}

export function saveJournal(journal: Journal): string {
  // The newest message stays for a `forward` that follows a finished child after a crash.
  const needed = new Set([0, journal.opening, Number(Object.keys(journal.messages).at(-1))]);
  const mark = ({ records, forwarded = 0 }: Frame): void => {
    needed.add(forwarded);
    for (const { kind, heard = 0, frame } of Object.values(records)) {
      if (kind === 'receive') needed.add(heard);
      if (frame) mark(frame);
    }
  };
  mark(journal.frame);
  const messages = Object.fromEntries(
    Object.entries(journal.messages).filter(([id]) => needed.has(Number(id))),
  );

  const text = JSON.stringify({ ...journal, messages });
  if (text.length <= MAX_JOURNAL_LENGTH) return text;
  throw new MisuseError(
    `The journal has grown to ${text.length} characters, past its limit of ${MAX_JOURNAL_LENGTH}. ` +
      'Return ids from steps instead of large data, and repeat with ctx.loop, which forgets finished rounds.',
  );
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
  else if ('error' in ending) record.outcome = failure(ending.error);
  else {
    record.heard = record.at;
    journal.messages[record.at] = stored(ending.message);
    if (journal.pending?.question === undefined) journal.opening = record.at;
    else record.asked = true;
  }
  journal.pending = undefined;
}
