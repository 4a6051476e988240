import type { TestActivity } from './activities.js';
import { repliesIn, replyOf, type TestReply } from './replies.js';

/** What the bot did to a message that it had sent: what that now says, or said before it was removed. */
export interface MessageChange {
  kind: 'edited' | 'removed';
  message: TestReply;
}

/** The bot's messages as they now stand. */
export class Screen {
  /** What each action brought. They are kept apart, since a card is part of a text only if it came with it. */
  private readonly batches: TestActivity[][] = [];

  get messages(): TestReply[] {
    return this.batches.flatMap(repliesIn);
  }

  /** Takes what one action sent, and gives its changes to messages. */
  show(sent: TestActivity[]): MessageChange[] {
    const changes = sent.filter(({ type }) => type === 'messageUpdate' || type === 'messageDelete');
    this.batches.push(sent.filter((activity) => !changes.includes(activity)));
    return changes.flatMap((change) => this.apply(change) ?? []);
  }

  private apply(change: TestActivity): MessageChange | undefined {
    const isTarget = ({ type, id }: TestActivity): boolean => type === 'message' && id === change.id;
    const batch = this.batches.findLast((activities) => activities.some(isTarget));
    const before = batch?.find(isTarget);
    if (!batch || !before) return undefined;
    if (change.type === 'messageDelete') {
      batch.splice(batch.indexOf(before), 1);
      return { kind: 'removed', message: replyOf(before) };
    }
    const after = { ...change, type: 'message', recipient: before.recipient };
    batch[batch.indexOf(before)] = after;
    return { kind: 'edited', message: replyOf(after) };
  }
}
