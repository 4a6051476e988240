import { z } from 'zod';
import { MisuseError } from '../errors.js';
import { compiledWhenHot, type Parser } from '../hot-schema.js';
import { messagesInUse } from './cursor.js';
import { journalFromFormat1 } from './format-1.js';
import { kinds, pendingRecords, type Frame, type Journal } from './journal.js';
import { isOutcome, type Outcome } from './outcome.js';
import type { Json } from './values.js';

const MAX_JOURNAL_LENGTH = 1024 * 1024;

const count = z.int().nonnegative();
const flag = z.literal(true).optional();
export const storedOutcome = z.custom<Outcome>(isOutcome);
const json = z.custom<Json>((value) => isOutcome({ value }));
const replySchema = z.union([z.string(), z.record(z.string(), z.unknown())]);

const frameSchema: z.ZodType<Frame> = z.object({
  records: z.record(
    z.string(),
    z.object({
      kind: z.enum(kinds),
      at: count,
      epoch: count.optional(),
      version: z.string().optional(),
      outcome: storedOutcome.optional(),
      cursor: count.optional(),
      // Not `z.lazy`: zod cannot compile a recursive schema, and guards every level of one against cycles.
      frame: z.custom<Frame>((frame) => innerFrame.safeParse(frame).success).optional(),
      round: count.optional(),
      state: json.optional(),
      shown: z.string().optional(),
      deadline: z.number().optional(),
      outside: z.string().optional(),
      inserted: flag,
      unused: flag,
      asked: flag,
      consent: flag,
      effect: flag,
    }),
  ),
  offer: z.object({ message: count, taken: flag }).optional(),
  shared: z.array(z.string()).optional(),
  stopped: storedOutcome.optional(),
});
const innerFrame: Parser<Frame> = compiledWhenHot(frameSchema);

const journalParser = compiledWhenHot<Journal>(
  z.object({
    id: z.string(),
    clock: count,
    replayed: count,
    epoch: count.optional(),
    writer: z.number().optional(),
    frame: frameSchema,
    messages: z.record(
      z.string(),
      z.object({ value: json, begins: z.enum(['request', 'round']).optional() }),
    ),
    raising: storedOutcome.optional(),
    pending: z
      .object({
        path: z.array(z.string()),
        id: z.string(),
        depth: count,
        sleeping: flag,
        signIn: flag,
        deadline: z.number().optional(),
        timeoutMs: z.number().optional(),
        question: replySchema.optional(),
        help: z.union([replySchema, z.literal(false)]).optional(),
      })
      .optional(),
  }),
);

/** Throws when the text is not a whole journal. */
export function loadJournal(text: string): Journal {
  const stored = JSON.parse(text) as { format?: number };
  const journal = journalParser.parse(stored.format === undefined ? journalFromFormat1(stored) : stored);
  if (journal.pending && !pendingRecords(journal).at(-1))
    throw new Error('The journal lacks the wait that it is parked on.');
  return journal;
}

export function saveJournal(journal: Journal): string {
  const text = JSON.stringify({ format: 2, ...journal, messages: messagesInUse(journal) });
  if (text.length <= MAX_JOURNAL_LENGTH) return text;
  throw new MisuseError(
    `The journal has grown to ${text.length} characters, past its limit of ${MAX_JOURNAL_LENGTH}. ` +
      'Return ids from steps instead of large data, and repeat with ctx.loop, which forgets finished rounds.',
  );
}
