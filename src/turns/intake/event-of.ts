import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { encode, type Json } from '../../../dialogs/engine/values.js';
import type { IncomingActivity } from '../../channels/activity.js';
import { unstamp } from '../../channels/cards.js';
import { cleanText } from '../../channels/clean-text.js';
import { senderOf } from '../../channels/sender.js';
import { RefusedError } from '../../refused-error.js';
import type { Event, MessageEvent } from '../stored/event.js';
import { digest } from '../stored/keys.js';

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
  channelId,
  membersAdded,
  conversation,
  recipient,
}: IncomingActivity): 'add' | 'remove' | undefined {
  // "add-upgrade" and "remove-upgrade" are Teams' words for a new manifest that gains or loses the bot.
  if (type === 'installationUpdate')
    return action?.startsWith('add') ? 'add' : action?.startsWith('remove') ? 'remove' : undefined;
  // Elsewhere the bot joins first and alone, before there is anyone to welcome.
  const arrived = membersAdded?.some(({ id }) =>
    id === recipient?.id ? conversation.isGroup || channelId === 'msteams' : !conversation.isGroup,
  );
  return type === 'conversationUpdate' && arrived ? 'add' : undefined;
}

function messageOf(
  activity: IncomingActivity,
  submitted: unknown,
  now: number,
): Omit<MessageEvent, 'at' | 'from'> {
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
  if (type === 'message') return Object.assign(messageOf(activity, activity.value, now), common);

  const handled = [`${type}/${name ?? ''}`, type].find((key) => Object.hasOwn(handlers, key));
  if (type === 'invoke' && name === 'adaptiveCard/action') {
    const message = messageOf(activity, executeSchema.safeParse(activity.value).data?.action.data ?? {}, now);
    if (message.question !== undefined || handled === undefined) return { ...common, ...message };
  }
  if (name && handled === undefined && SIGN_IN.includes(`${type}/${name}`)) {
    // A token is not stored: the step that needs it takes it from the request or the token service.
    const value: unknown = { ...Object(activity.value), token: undefined };
    return { ...common, ...messageOf(activity, value, now), signIn: { type, name } };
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
