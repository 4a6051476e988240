import { setTimeout as sleep } from 'node:timers/promises';
import type {
  Activity,
  CloudAdapter,
  ConversationReference,
  InvokeResponse,
  ResourceResponse,
  TurnContext,
} from 'botbuilder';
import type { AuthenticateRequestResult, BotFrameworkAuthentication } from 'botframework-connector';
import { botbuilder } from '../libraries.js';
import type { Authentication } from './auth/authentication.js';
import type { ActivityCall, Connector } from './outbound/connector.js';

type Logic = (context: TurnContext) => Promise<void>;

const signalOf = (context: TurnContext): AbortSignal | undefined => context.turnState.get('turnwise.signal');

interface Adapter extends CloudAdapter {
  /** Runs a turn, and resolves to the body of an invoke or of `expectReplies`. */
  receive(
    caller: AuthenticateRequestResult,
    activity: Activity,
    logic: Logic,
  ): Promise<InvokeResponse | undefined>;
}

/** A `CloudAdapter`, with its sends on a client that leaves retrying to the caller. */
export function createAdapter(authentication: Authentication, connector: Connector): Adapter {
  const { CloudAdapter, INVOKE_RESPONSE_KEY } = botbuilder();

  class OwnAdapter extends CloudAdapter implements Adapter {
    receive(
      caller: AuthenticateRequestResult,
      activity: Activity,
      logic: Logic,
    ): Promise<InvokeResponse | undefined> {
      return this.processActivity(caller, activity, logic);
    }

    override async sendActivities(
      context: TurnContext,
      activities: Partial<Activity>[],
    ): Promise<ResourceResponse[]> {
      const responses: ResourceResponse[] = [];
      for (const activity of activities) {
        let id: string | undefined;
        if (activity.type === 'invokeResponse') {
          context.turnState.set(INVOKE_RESPONSE_KEY, activity);
        } else if (activity.type === 'delay') {
          const ms = typeof activity.value === 'number' ? activity.value : 1000;
          await sleep(ms, undefined, { signal: signalOf(context) });
        } else if (activity.type !== 'trace' || activity.channelId === 'emulator') {
          id = await this.#call(context, 'POST', activity.conversation?.id, activity.replyToId, activity);
        }
        responses.push({ id: id ?? '' });
      }
      return responses;
    }

    override async updateActivity(
      context: TurnContext,
      activity: Partial<Activity>,
    ): Promise<ResourceResponse | void> {
      const id = await this.#call(context, 'PUT', activity.conversation?.id, activity.id, activity);
      return id === undefined ? undefined : { id };
    }

    override async deleteActivity(
      context: TurnContext,
      reference: Partial<ConversationReference>,
    ): Promise<void> {
      await this.#call(context, 'DELETE', reference.conversation?.id, reference.activityId);
    }

    /** botbuilder's wraps the context in a revocable proxy, which slows every use of it. */
    protected override runMiddleware(context: TurnContext, logic: Logic): Promise<void> {
      if (context.activity.locale) context.locale = context.activity.locale;
      return this.middleware.run(context, () => logic(context));
    }

    #call(
      context: TurnContext,
      method: ActivityCall['method'],
      conversationId: string | undefined,
      activityId: string | undefined,
      activity?: object,
    ): Promise<string | undefined> {
      const { serviceUrl } = context.activity;
      const signal = signalOf(context);
      return connector.call({ method, serviceUrl, conversationId, activityId, activity, signal });
    }
  }

  return new OwnAdapter(authentication as unknown as BotFrameworkAuthentication);
}
