import {
  BotAdapter,
  TurnContext,
  type Activity,
  type ConversationReference,
  type ResourceResponse,
} from 'botbuilder';
import { BACKEND, type Backend } from '../services/backend.js';
import type { TestActivity } from './activities.js';
import { OwnChats } from './own-chats.js';
import { Services } from './services.js';
import { stopPressed, streamOf } from './streams.js';

export interface Entry {
  fromBot: boolean;
  activity: TestActivity;
}

/** Stands in for the channel: gives each activity its id and time, and hands it on as JSON. */
export class Channel extends BotAdapter {
  /** The person presses Stop when they have seen this many more chunks. */
  chunksUntilStop = Infinity;
  readonly services = new Services();
  readonly ownChats = new OwnChats();
  private count = 0;

  constructor(
    private readonly now: () => number,
    private readonly carry: (entry: Entry) => void,
  ) {
    super();
  }

  [BACKEND]({ activity }: TurnContext): Backend {
    const openChat = (user: string): Promise<string> => Promise.resolve(this.ownChats.open(user));
    return { ...this.services.backendFor(activity), openChat };
  }

  contextFor(activity: TestActivity): TurnContext {
    const incoming = this.post(this.services.hear(activity), false);
    return new TurnContext(this, structuredClone(incoming) as Partial<Activity>);
  }

  sendActivities(_: TurnContext, activities: Partial<Activity>[]): Promise<ResourceResponse[]> {
    return Promise.resolve(activities.map((activity) => ({ id: this.post(activity, true).id ?? '' })));
  }

  updateActivity(_: TurnContext, activity: Partial<Activity>): Promise<void> {
    this.post({ ...activity, type: 'messageUpdate' }, true);
    return Promise.resolve();
  }

  deleteActivity(
    _: TurnContext,
    { activityId, conversation }: Partial<ConversationReference>,
  ): Promise<void> {
    this.post({ type: 'messageDelete', id: activityId, conversation }, true);
    return Promise.resolve();
  }

  continueConversation(): Promise<void> {
    return Promise.reject(new Error('A test chat has no continueConversation. Use bot.startTask.'));
  }

  private carryStream(activity: TestActivity, stream: string): void {
    if (this.chunksUntilStop === 0 && stream !== activity.id) {
      this.chunksUntilStop = Infinity;
      throw stopPressed();
    }
    if (activity.type === 'message') activity.id = stream;
    else this.chunksUntilStop = Math.max(0, this.chunksUntilStop - 1);
  }

  private post(given: object, fromBot: boolean): TestActivity {
    const activity = JSON.parse(JSON.stringify(given)) as TestActivity;
    this.ownChats.carry(activity, fromBot);
    activity.id ??= `activity-${++this.count}`;
    const stream = fromBot ? streamOf(activity) : undefined;
    if (stream !== undefined) this.carryStream(activity, stream);
    activity.timestamp ??= new Date(this.now()).toISOString();
    this.carry({ fromBot, activity });
    return activity;
  }
}
