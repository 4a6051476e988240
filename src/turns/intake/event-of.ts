import { encode, type Json } from '../../../dialogs/engine/values.js';
import { withoutNulls, type IncomingActivity } from '../../channels/activity.js';
import { executeIn } from '../../channels/execute.js';
import { fileConsentIn } from '../../channels/file-consent.js';
import { teamOf } from '../../channels/message-details.js';
import { senderOf } from '../../channels/sender.js';
import { RefusedError } from '../../refused-error.js';
import type { Event } from '../stored/event.js';
import { digest } from '../stored/keys.js';
import { messageOf } from './message-of.js';

const MAX_DEPTH = 64;
const SIGN_IN = ['event/tokens/response', 'invoke/signin/verifyState', 'invoke/signin/tokenExchange'];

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

/** The event for an activity; none if no dialog has to do with it. `raw` is what a handler gets. */
export function eventOf(
  activity: IncomingActivity,
  raw: object,
  { on = {}, invokes = {} }: { on?: object; invokes?: object },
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
      team: teamOf(activity),
    },
    activityId: activity.id ?? undefined,
    expectsReplies: activity.deliveryMode === 'expectReplies' || undefined,
    invoke: type === 'invoke' || undefined,
  } as const;
  if (type === 'message') return Object.assign(messageOf(activity, { data: activity.value }, now), common);

  const handled = [`${type}/${name ?? ''}`, type].find((key) => Object.hasOwn(on, key));
  const needsNoTurn = type === 'invoke' && Object.hasOwn(invokes, name ?? '');
  const execute = executeIn(activity);
  if (execute && !execute.isRefresh) {
    const message = messageOf(activity, execute, now);
    if (message.question !== undefined || (handled === undefined && !needsNoTurn))
      return { ...common, ...message };
  }
  const consent = fileConsentIn(activity);
  // Teams shows no answer to this invoke, so it is treated as a message is.
  if (consent) return { ...common, ...messageOf(activity, consent, now), invoke: undefined };
  if (needsNoTurn) return undefined;
  if (name && handled === undefined && SIGN_IN.includes(`${type}/${name}`)) {
    // A token is not stored: the step that needs it takes it from the request or the token service.
    const data: unknown = { ...Object(activity.value), token: undefined };
    return { ...common, ...messageOf(activity, { data }, now), signIn: { type, name } };
  }
  const install = installOf(activity);
  if (!install && handled === undefined) return undefined;
  const input = (): Json => encode(JSON.parse(JSON.stringify(raw)), () => 'The activity');
  return {
    ...common,
    kind: 'activity',
    install,
    handler: handled === undefined ? undefined : { name: handled, input: input() },
    submit: name === 'composeExtension/submitAction' ? digest([activity.value]) : undefined,
  };
}
