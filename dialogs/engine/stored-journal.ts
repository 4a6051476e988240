import { z } from 'zod';
import { MisuseError } from '../errors.js';
import { kinds, pendingRecord, type Frame, type Journal } from './journal.js';
import { isOutcome, type Outcome } from './outcome.js';
import type { Json } from './values.js';

const MAX_JOURNAL_LENGTH = 1024 * 1024;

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
    raising: outcome.optional(),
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

/** Throws when the text is not a whole journal. */
export function loadJournal(text: string): Journal {
  const journal = journalSchema.parse(JSON.parse(text));
  if (journal.pending && !pendingRecord(journal))
    throw new Error('The journal lacks the wait that it is parked on.');
  return journal;
}

export function saveJournal(journal: Journal): string {
  const needed = new Set([0, journal.opening]);
  const mark = ({ records, forwarded = 0 }: Frame): void => {
    needed.add(forwarded);
    for (const { heard = 0, frame } of Object.values(records)) {
      needed.add(heard);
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
