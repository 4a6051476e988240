import { z } from 'zod';
import { compiledWhenHot } from '../../dialogs/hot-schema.js';
import { describeIssues } from '../../dialogs/schema-check.js';
import { RefusedError } from '../refused-error.js';

const id = z.string().min(1);
// Channels send `null` for some fields that they have no value for.
const text = z.string().nullish();
const account = z.object({ id, name: text, aadObjectId: text });

const activitySchema = z.object({
  type: id,
  id: text,
  channelId: id,
  serviceUrl: text,
  conversation: z.object({ id, conversationType: text, isGroup: z.boolean().nullish(), tenantId: text }),
  from: account.nullish(),
  recipient: account.nullish(),
  timestamp: z.union([z.string(), z.date()]).nullish(),
  localTimestamp: z.union([z.string(), z.date()]).nullish(),
  rawLocalTimestamp: text,
  localTimezone: text,
  locale: text,
  text,
  textFormat: text,
  name: text,
  action: text,
  replyToId: text,
  deliveryMode: text,
  value: z.unknown().optional(),
  channelData: z.unknown().optional(),
  membersAdded: z.array(account).nullish(),
  attachments: z
    .array(
      z.object({
        contentType: text,
        contentUrl: text,
        content: z.unknown().optional(),
        name: text,
        thumbnailUrl: text,
      }),
    )
    .nullish(),
  entities: z.array(z.record(z.string(), z.unknown())).nullish(),
});
const activityParser = compiledWhenHot(activitySchema);

/** The fields of an activity that turnwise reads. */
export type IncomingActivity = z.infer<typeof activitySchema>;

export const withoutNulls = <Shape extends object>(
  fields: Shape,
): { [Key in keyof Shape]: Exclude<Shape[Key], null> } =>
  Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== null && value !== undefined),
  ) as never;

export function parseActivity(activity: unknown): IncomingActivity {
  const parsed = activityParser.safeParse(activity);
  if (!parsed.success)
    throw new RefusedError(400, `The activity is not valid (${describeIssues(parsed.error)}).`);
  if (parsed.data.type === 'message' && !parsed.data.from) {
    throw new RefusedError(400, 'The activity is not valid (from: a message needs a sender).');
  }
  return parsed.data;
}
