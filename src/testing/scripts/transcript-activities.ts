import { z } from 'zod';
import { describeIssues } from '../../../dialogs/schema-check.js';
import { isRecord } from '../../../recognizers/is-record.js';
import type { TestActivity } from '../activities.js';
import type { Entry } from '../channel.js';
import { ScriptError } from './script.js';

const text = z.string().optional();
const id = z.union([z.string(), z.number().transform(String)]);
const account = z
  .looseObject({ id: id.optional(), name: text, role: text })
  .transform((account) => ({ ...account, id: account.id ?? account.name ?? account.role ?? 'user' }));

const activitySchema = z.looseObject({
  type: z.string(),
  id: id.optional(),
  replyToId: id.optional(),
  name: text,
  text,
  timestamp: text.refine((time) => time === undefined || !Number.isNaN(Date.parse(time)), 'not a time'),
  from: account.optional(),
  recipient: account.optional(),
  conversation: z.looseObject({ id }).optional(),
  attachments: z
    .array(z.looseObject({ contentType: z.string().default('application/octet-stream') }))
    .optional(),
});

/** .NET writes `null` for every field that has no value. */
const withoutNulls = (value: unknown, depth = 2): unknown =>
  isRecord(value) && depth > 0
    ? Object.fromEntries(
        Object.entries(value).flatMap(([key, field]) =>
          field === null ? [] : [[key, key === 'value' ? field : withoutNulls(field, depth - 1)]],
        ),
      )
    : value;

function parse(file: string, source: string): unknown[] {
  let json: unknown;
  try {
    json = JSON.parse(source);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position && `:${source.slice(0, Number(position)).split('\n').length}`;
    throw new ScriptError(file + (line ?? ''), `not valid JSON. ${message}`);
  }
  // The second form is in the format's specification, and the third is what Direct Line gives.
  const list = isRecord(json) ? (json.transcript ?? json.activities) : json;
  if (Array.isArray(list)) return list;
  throw new ScriptError(file, 'a transcript is a JSON array of activities.');
}

const ONLY_TO_BOTS = ['conversationUpdate', 'installationUpdate', 'invoke'];
const ONLY_FROM_BOTS = ['trace', 'invokeResponse'];

/** Roles are often missing, so the bot's ids are gathered from wherever they show. */
function botIds(activities: TestActivity[]): Set<string | undefined> {
  const ids = activities.flatMap(({ type, from, recipient }) => [
    (from?.role === 'bot' || recipient?.role === 'user' || ONLY_FROM_BOTS.includes(type)) && from?.id,
    (recipient?.role === 'bot' || from?.role === 'user' || ONLY_TO_BOTS.includes(type)) && recipient?.id,
  ]);
  const known = ids.filter((id) => typeof id === 'string');
  if (known.length > 0) return new Set(known);
  const senders = activities.flatMap(({ from }) => from ?? []);
  const named = senders.find(({ id, name }) => [id, name].some((label) => label?.toLowerCase() === 'bot'));
  // As a last resort, a person speaks first.
  return new Set([(named ?? senders.find(({ id }) => id !== senders[0]?.id))?.id ?? '']);
}

/** A transcript's activities, each with its direction. */
export function entriesIn(file: string, source: string): Entry[] {
  const activities = parse(file, source).map((item, index): TestActivity => {
    const parsed = activitySchema.safeParse(withoutNulls(item));
    if (parsed.success) return parsed.data;
    throw new ScriptError(`${file}, activity ${index + 1}`, describeIssues(parsed.error));
  });
  const bots = botIds(activities);
  return activities.map((activity) => {
    const { type, from, recipient } = activity;
    const byAccount = from
      ? from.role !== 'user' && bots.has(from.id)
      : !!recipient && !bots.has(recipient.id);
    return {
      activity,
      fromBot: ONLY_FROM_BOTS.includes(type) || (!ONLY_TO_BOTS.includes(type) && byAccount),
    };
  });
}
