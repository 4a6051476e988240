import type { InvokeResponse, TurnContext } from 'botbuilder';
import { parseActivity, type IncomingActivity } from '../../channels/activity.js';
import { cardResponse } from '../../channels/clicks.js';
import { executeIn } from '../../channels/execute.js';
import { answerInvoke, warnOfLateInvoke } from '../../invokes.js';
import { lastingContext } from '../delivery/adapter-sender.js';
import { loggable } from '../log.js';
import type { Runtime } from '../runtime.js';
import type { Event } from '../stored/event.js';
import { storeKey } from '../stored/keys.js';
import { entryIdOf } from './entry-id.js';
import { eventOf } from './event-of.js';
import type { Submission } from './intake.js';
import type { Answer } from './requests.js';
import { exchangeToken, signInFailureIn } from './single-sign-on.js';

// Teams gives an invoke 5 s. A caller that expects the replies in the response has no other way to get them.
const INVOKE_MS = 3500;
const EXPECT_REPLIES_MS = 120_000;

type Submit = (conversation: string, id: string, event: Event, options: Submission) => Promise<Answer>;

const invokeMs = ({ limits }: Runtime): number => Math.min(INVOKE_MS, limits.acknowledgeMs);

function warnOfSignOn({ logger }: Runtime, error: unknown): void {
  logger.warn({ error: loggable(error) }, 'Single sign-on did not work, so the person is asked to sign in.');
}

async function withoutTurn(
  runtime: Runtime,
  context: TurnContext,
  activity: IncomingActivity,
): Promise<InvokeResponse | undefined> {
  const { invokes, logger } = runtime;
  const name = activity.name ?? '';
  const handler = activity.type === 'invoke' && Object.hasOwn(invokes, name) ? invokes[name] : undefined;
  if (handler) return answerInvoke(handler, context.activity, { logger, limitMs: invokeMs(runtime) });
  const failure = signInFailureIn(context);
  if (!failure) return executeIn(activity) && cardResponse('');
  warnOfSignOn(runtime, failure);
  return { status: 200 };
}

/** Does what an activity asks for, in a turn if it needs one. Gives the response to an invoke. */
export async function answerActivity(
  runtime: Runtime,
  context: TurnContext,
  submit: Submit,
): Promise<InvokeResponse | undefined> {
  const { script, invokes, limits, logger, now, languageOf, defaults } = runtime;
  const activity = parseActivity(context.activity);
  const event = eventOf(activity, context.activity, { on: script.on, invokes }, now());
  if (!event) return withoutTurn(runtime, context, activity);

  const isInvoke = activity.type === 'invoke';
  const waitMs = isInvoke
    ? invokeMs(runtime)
    : event.expectsReplies
      ? EXPECT_REPLIES_MS
      : limits.acknowledgeMs;
  const deadline = performance.now() + waitMs;
  const exchanged = await exchangeToken(context, event, (error) => warnOfSignOn(runtime, error));
  if (exchanged && !exchanged.signedIn) return exchanged.response;
  const { status, receipt } = await submit(
    storeKey(activity.channelId, activity.conversation.id),
    exchanged?.signedIn?.id ?? entryIdOf(activity),
    exchanged?.signedIn?.event ?? event,
    {
      waitMs: Math.max(0, Math.round(deadline - performance.now())),
      awaitsDelivery: !isInvoke,
      context: event.expectsReplies ? undefined : lastingContext(context),
    },
  );

  const { notices } = languageOf(event.from.locale ?? defaults.locale);
  if (status === 'newer-format' && event.kind === 'message') await context.sendActivity(notices.newerFormat);
  if (receipt?.replies.length) await context.sendActivities(receipt.replies);
  if (!isInvoke) return undefined;
  if (status === 'pending' && event.kind === 'activity') warnOfLateInvoke(logger, context.activity, waitMs);
  const plain =
    event.kind === 'message' && executeIn(activity) ? cardResponse(notices.cardReceived) : { status: 200 };
  return exchanged?.response ?? receipt?.invoke ?? plain;
}
