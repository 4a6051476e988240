import { CloudAdapterBase, TurnContext, type Activity } from 'botbuilder';
import type { UserTokenClient } from 'botframework-connector';
import type { Message, ReplyActivity } from '../../dialogs/message.js';

/** Left to the turn pipeline, which addresses a reply when it delivers it. */
const ADDRESSING = ['channelId', 'serviceUrl', 'conversation', 'from', 'recipient', 'replyToId'];

/** The value of a sign-in activity with its token, which a stored message need not have. */
async function signInValue(lent: TurnContext, { signIn, value, from }: Message): Promise<unknown> {
  const { activity, adapter, turnState } = lent;
  if (activity.name === signIn?.name) return activity.value;
  const { token, connectionName } = Object(value) as { token?: string; connectionName?: string };
  if (token !== undefined || connectionName === undefined) return value;
  // An exchange without its token fails, and Teams then shows the sign-in card.
  if (signIn?.type === 'invoke') return { ...(value as object), token: '' };
  if (!(adapter instanceof CloudAdapterBase)) return undefined;
  const client = turnState.get<UserTokenClient>(adapter.UserTokenClientKey);
  return client.getUserToken(from.id, connectionName, activity.channelId, '');
}

async function activityOf(lent: TurnContext, message: Message | undefined): Promise<Partial<Activity>> {
  const activity = { ...lent.activity, deliveryMode: undefined };
  if (!message) return { ...activity, type: 'event', name: 'ContinueConversation', value: undefined };
  const { signIn, text, value, attachments, from, locale, timestamp, timeZone } = message;
  return {
    ...activity,
    type: signIn?.type ?? 'message',
    name: signIn?.name,
    text: text || undefined,
    value: signIn ? await signInValue(lent, message) : value,
    attachments: attachments.length > 0 ? attachments : undefined,
    from: { ...activity.from, ...from },
    locale,
    timestamp,
    localTimezone: /^[+-]/.test(timeZone) ? undefined : timeZone,
  };
}

/** A context for one message, with the lent one's services. What is sent through it goes into `replies`. */
export async function collectingContext(
  lent: TurnContext,
  message: Message | undefined,
  replies: ReplyActivity[],
): Promise<TurnContext> {
  const context = new TurnContext(lent.adapter, await activityOf(lent, message));
  // "turn" is the scratch memory of whichever botbuilder dialogs run on the lent context.
  for (const [key, service] of lent.turnState) if (key !== 'turn') context.turnState.set(key, service);
  context.locale = context.activity.locale;

  return context
    .onSendActivities((_, activities) => {
      for (const activity of activities) {
        const content = Object.entries(activity).filter(([field]) => !ADDRESSING.includes(field));
        replies.push(JSON.parse(JSON.stringify(Object.fromEntries(content))) as ReplyActivity);
        if (activity.type !== 'trace') context.responded = true;
      }
      return Promise.resolve(activities.map(() => ({ id: '' })));
    })
    .onUpdateActivity((_, { id }, next) => (id ? next() : noId()))
    .onDeleteActivity((_, { activityId }, next) => (activityId ? next() : noId()));
}

function noId(): never {
  throw new Error(
    'Under BotbuilderDialog a reply is sent after its turn, so sendActivity gives no id to update or delete it by. ' +
      'Use the replyToId of a click on it, or send a new message.',
  );
}
