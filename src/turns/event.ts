import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { encode, type Json } from '../../dialogs/engine/values.js';
import type { Attachment } from '../../dialogs/message.js';
import { jsonSchema } from '../../dialogs/stack/layer.js';
import type { IncomingActivity } from '../channels/activity.js';
import { unstamp } from '../channels/cards.js';
import { cleanText } from '../channels/clean-text.js';
import { senderOf } from '../channels/sender.js';
import { RefusedError } from '../refused-error.js';
import { digest } from './keys.js';
import { personSchema, routeSchema } from './state.js';

const base = z.object({
  at: z.number(),
  from: personSchema,
  route: routeSchema.optional(),
  activityId: z.string().optional(),
  /** What the HTTP response must hold. */
  expectsReplies: z.literal(true).optional(),
  invoke: z.literal(true).optional(),
});

export const eventSchema = z.discriminatedUnion('kind', [
  base.extend({
    kind: z.literal('message'),
    sentAt: z.number(),
    text: z.string(),
    value: z.unknown().optional(),
    attachments: z.array(z.custom<Attachment>()),
    mentions: z.array(personSchema),
    /** For a click: the question that the card names, and the card's own id. */
    question: z.string().optional(),
    cardId: z.string().optional(),
    signIn: z.object({ type: z.string(), name: z.string() }).optional(),
  }),
  base.extend({ kind: z.literal('task'), name: z.string(), input: jsonSchema }),
  base.extend({
    kind: z.literal('activity'),
    install: z.enum(['add', 'remove']).optional(),
    handler: z.object({ name: z.string(), input: jsonSchema }).optional(),
  }),
  base.extend({ kind: z.literal('erase') }),
]);

/** What waits in a conversation's inbox for its turn. */
export type Event = z.infer<typeof eventSchema>;
export type MessageEvent = Extract<Event, { kind: 'message' }>;

const MAX_DEPTH = 64;
const SIGN_IN = ['event/tokens/response', 'invoke/signin/verifyState', 'invoke/signin/tokenExchange'];
const executeSchema = z.object({ action: z.object({ data: z.unknown().optional() }) });

const withoutNulls = <Shape extends object>(
  fields: Shape,
): { [Key in keyof Shape]: Exclude<Shape[Key], null> } =>
  Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== null && value !== undefined),
  ) as never;

function checkDepth(value: unknown, field: string, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_DEPTH)
    throw new RefusedError(400, `The activity is not valid (${field}: nested deeper than ${MAX_DEPTH}).`);
  for (const child of Object.values(value)) checkDepth(child, field, depth + 1);
}

function installOf({
  type,
  action,
  membersAdded,
  conversation,
  recipient,
}: IncomingActivity): 'add' | 'remove' | undefined {
  // "add-upgrade" and "remove-upgrade" are Teams' words for a new manifest that gains or loses the bot.
  if (type === 'installationUpdate')
    return action?.startsWith('add') ? 'add' : action?.startsWith('remove') ? 'remove' : undefined;
  const arrived = membersAdded?.some(({ id }) => !conversation.isGroup || id === recipient?.id);
  return type === 'conversationUpdate' && arrived ? 'add' : undefined;
}

function messageOf(
  activity: IncomingActivity,
  submitted: unknown,
  now: number,
): Omit<MessageEvent, keyof z.infer<typeof base>> {
  const { question, text, value } = unstamp(submitted);
  const clean = cleanText(activity);
  const sentAt = new Date(activity.timestamp ?? now).getTime();
  const attachments = (activity.attachments ?? [])
    // Teams sends formatted text a second time, as HTML.
    .filter(({ contentType, contentUrl }) => contentType !== 'text/html' || contentUrl)
    .map((file) => ({ ...withoutNulls(file), contentType: file.contentType ?? 'application/octet-stream' }));
  return {
    kind: 'message',
    sentAt: Number.isNaN(sentAt) ? now : sentAt,
    text: text ?? clean.text,
    mentions: clean.mentions,
    attachments,
    value,
    question,
    cardId: value === undefined ? undefined : (activity.replyToId ?? undefined),
  };
}

/** The event for an activity; none if the bot has nothing to do with it. `raw` is what a handler gets. */
export function eventOf(
  activity: IncomingActivity,
  raw: object,
  handlers: object,
  now: number,
): Event | undefined {
  const { type, name, channelId, serviceUrl, conversation, recipient } = activity;
  for (const [field, value] of Object.entries(raw)) checkDepth(value, field);
  const common = {
    at: now,
    from: senderOf(activity),
    route: {
      channelId,
      serviceUrl: serviceUrl ?? undefined,
      conversation: withoutNulls(conversation),
      bot: recipient ? { id: recipient.id, name: recipient.name ?? undefined } : undefined,
    },
    activityId: activity.id ?? undefined,
    expectsReplies: activity.deliveryMode === 'expectReplies' || undefined,
    invoke: type === 'invoke' || undefined,
  } as const;
  if (type === 'message') return { ...common, ...messageOf(activity, activity.value, now) };

  const handled = [`${type}/${name ?? ''}`, type].find((key) => Object.hasOwn(handlers, key));
  if (type === 'invoke' && name === 'adaptiveCard/action') {
    const message = messageOf(activity, executeSchema.safeParse(activity.value).data?.action.data ?? {}, now);
    if (message.question !== undefined || handled === undefined) return { ...common, ...message };
  }
  if (name && handled === undefined && SIGN_IN.includes(`${type}/${name}`)) {
    return { ...common, ...messageOf(activity, activity.value, now), signIn: { type, name } };
  }
  const install = installOf(activity);
  if (!install && handled === undefined) return undefined;
  const input = (): Json => encode(JSON.parse(JSON.stringify(raw)), () => 'The activity');
  return {
    ...common,
    kind: 'activity',
    install,
    handler: handled === undefined ? undefined : { name: handled, input: input() },
  };
}

/** The same for every delivery of an activity. The id is not enough: edits and deletes reuse the message's. */
export function entryIdOf({ id, type, from, text, value, timestamp }: IncomingActivity): string {
  if (!id) return randomUUID();
  return digest([
    type,
    id,
    from?.id,
    text,
    value,
    type === 'messageUpdate' || type === 'messageReaction' ? timestamp : null,
  ]);
}
