import type { TurnContext, Activity, BotAdapter } from 'botbuilder';
import type { ReplyActivity } from '../../../dialogs/message.js';
import { botbuilder } from '../../libraries.js';
import type { Route } from '../stored/route.js';

export interface Destination {
  route: Route;
  user: { id: string; name?: string };
  replyToId?: string;
  /** The context of the request that is being answered, while it is open. */
  context?: TurnContext;
}

/** A copy that still works after the adapter revokes the original, in the middle of a send if need be. */
export function lastingContext(context: TurnContext): TurnContext {
  const copy = new (botbuilder().TurnContext)(context);
  for (const [key, value] of context.turnState) copy.turnState.set(key, value);
  return copy;
}

/** Sends through a botbuilder adapter and its middleware. */
export class AdapterSender {
  constructor(
    private readonly adapter: BotAdapter,
    private readonly appId: string,
    private readonly timeoutMs: number,
  ) {}

  /**
   * One attempt. An activity with an `id` replaces that one, or deletes it if it is a `messageDelete`.
   * Gives the id that the channel answers with.
   */
  async send(activity: ReplyActivity, to: Destination): Promise<string | undefined> {
    const attempt = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    try {
      // Only our own adapter heeds the signal; with any other, the wait ends and the request runs on.
      return await new Promise((resolve, reject) => {
        timer = setTimeout(() => {
          attempt.abort(new Error(`The channel did not answer within ${this.timeoutMs} ms.`));
          reject(attempt.signal.reason as Error);
        }, this.timeoutMs);
        this.inContext(to, (context) =>
          transmit(context, activity, attempt.signal).then(resolve, reject),
        ).then(() => resolve(undefined), reject);
      });
    } finally {
      clearTimeout(timer);
    }
  }

  async inContext(
    { route, user, replyToId, context }: Destination,
    use: (context: TurnContext) => Promise<void>,
  ): Promise<void> {
    if (context) return use(context);
    const { CloudAdapterBase, TurnContext } = botbuilder();
    const reference = { ...route, user, activityId: replyToId } as Parameters<
      typeof TurnContext.applyConversationReference
    >[1];
    if (this.adapter instanceof CloudAdapterBase) {
      return this.adapter.continueConversationAsync(this.appId, reference, (continued) => {
        // botbuilder makes up an id when there is none, and the channel would look for that message.
        continued.activity.id = replyToId;
        return use(continued);
      });
    }
    return use(
      new TurnContext(
        this.adapter,
        TurnContext.applyConversationReference({ type: 'event' }, reference, true),
      ),
    );
  }
}

async function transmit(
  context: TurnContext,
  activity: ReplyActivity,
  signal: AbortSignal,
): Promise<string | undefined> {
  context.turnState.set('turnwise.signal', signal);
  const outgoing = { type: 'message', ...activity } as Partial<Activity>;
  if (outgoing.id === undefined) return (await context.sendActivity(outgoing))?.id;
  if (activity.type === 'messageDelete') await context.deleteActivity(outgoing.id);
  else await context.updateActivity(outgoing);
  return outgoing.id;
}
