import type { Seat, TestActivity } from './activities.js';

/** Where a person talks to the bot alone, when the test's conversation cannot be that place. */
export const ownChatOf = (user: string): string => `chat-with-${user}`;

/** What Teams answers for a message to someone who has blocked the bot. */
const blockedByUser = (): Error =>
  Object.assign(new Error('The person has blocked the bot.'), {
    statusCode: 403,
    code: 'ConversationBlockedByUser',
  });

/**
 * Stands in for people's own chats with the bot. Unless the test is in a group, its conversation is everyone's own chat,
 * so a test need not say where each person is. But a block ends a whole conversation, so one who blocks gets their own.
 */
export class OwnChats {
  /** Of the person who opened the test. */
  home?: Seat;
  /** By conversation, who has blocked the bot there. */
  private readonly blocks = new Map<string, string>();
  /** Those whom the bot knows from the test's conversation. */
  private readonly atHome = new Set<string>();

  open(user: string): string {
    const { home } = this;
    return !home || home.group || this.blocks.has(ownChatOf(user)) ? ownChatOf(user) : home.conversation;
  }

  block({ name, conversation, group }: Seat): void {
    const isGuest = conversation === this.home?.conversation && name !== this.home.name;
    if (isGuest && !group && this.atHome.has(name)) {
      throw new Error(
        `The bot has met ${name} in the conversation of ${this.home?.name}, which a block would end for both. ` +
          `Block earlier, or let them first write from a conversation of their own.`,
      );
    }
    this.blocks.set(isGuest || group ? ownChatOf(name) : conversation, name);
  }

  /** Sees each activity, and throws for one that the bot may not send. To write to the bot is to unblock it. */
  carry({ conversation, from, recipient }: TestActivity, fromBot: boolean): void {
    const { id = '' } = conversation ?? {};
    const person = (fromBot ? recipient : from)?.id;
    if (fromBot && this.blocks.has(id)) throw blockedByUser();
    if (person === undefined) return;
    if (this.blocks.get(id) === person) this.blocks.delete(id);
    if (id === this.home?.conversation) this.atHome.add(person);
  }
}
