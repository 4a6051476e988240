import type { core, ZodType } from 'zod';
import { isRecord } from '../../recognizers/is-record.js';
import { zoneOf } from '../../recognizers/prebuilt/conventions.js';
import type { DialogContext } from '../dialog.js';
import { escapeText } from '../escape-text.js';
import { definition } from '../schema-check.js';
import type { Reply } from '../message.js';
import type { Verdict } from './answers/answer.js';
import { coerceInputs, declares } from './coerce-inputs.js';
import type { Asking } from './prompt-dialog.js';
import { refilled, typedInto } from './refill.js';

const MAX_PROBLEMS = 100;

const showing = (content: unknown): Reply => ({
  attachments: [{ contentType: 'application/vnd.microsoft.card.adaptive', content }],
});

/** The label of the input with that id, wherever in the card it is. */
function labelOf(node: unknown, id: string): string | undefined {
  if (typeof node !== 'object' || node === null) return undefined;
  if (isRecord(node) && node.id === id && typeof node.label === 'string') return node.label;
  return Object.values(node)
    .map((child) => labelOf(child, id))
    .find((label) => label !== undefined);
}

function describe({ path: [field], message }: core.$ZodIssue, card: object): string {
  // A label is the card's own Markdown, but a message may quote what was submitted.
  const name = field === undefined ? undefined : (labelOf(card, String(field)) ?? escapeText(String(field)));
  return name === undefined ? escapeText(message) : `${name}: ${escapeText(message)}`;
}

export function askCard<Value>(ctx: DialogContext, card: object, schema: ZodType<Value>): Asking<Value> {
  // A schema that cannot be read should fail before the person fills in the card.
  definition(schema);
  return {
    question: showing(card),
    filled: (typed) => showing(refilled(card, typed)),
    sentOnce: true,
    claim: ({ value }) => (isRecord(value) ? { sure: true } : undefined),
    judge: async ({ value, verb }, { timeZone, wording, partial }) => {
      if (!isRecord(value)) return { problem: wording.needCard, partial };
      const inputs = verb !== undefined && declares(schema, 'verb') ? { verb, ...value } : value;
      // The schema may refine asynchronously, which is outside work.
      const parse = async (): Promise<Verdict<Value>> => {
        const parsed = await schema.safeParseAsync(coerceInputs(schema, inputs, zoneOf(timeZone)), {
          error: ({ input }) => (input === undefined ? wording.needInput : undefined),
        });
        if (parsed.success) return { value: parsed.data };
        const problems = new Set(parsed.error.issues.map((issue) => describe(issue, card)));
        return { problem: [...problems].slice(0, MAX_PROBLEMS).join('\n\n'), refused: true };
      };
      const verdict = await ctx.step('parse', parse, { readOnly: true });
      return { ...verdict, partial: typedInto(card, value) };
    },
  };
}
