import type { OutsideEvent } from '../../dialogs/outside.js';
import type { TestActivity } from './activities.js';
import { Conversation, DEFAULT_NOW } from './conversation.js';
import { expectation, type ExpectedReply } from './expectations.js';
import { ownChatOf } from './own-chats.js';
import type { TestReply } from './replies.js';
import { Rig, type RigOptions } from './rig.js';
import { seatOf, timeOf, type Setting } from './seat.js';
import type { Subject } from './subject.js';
import { TestUser } from './test-user.js';

export interface TestChatOptions extends Setting, RigOptions {
  /** Where the clock starts: Monday, 5 January 2026 at 09:00 UTC by default. Only `advance` moves it. */
  now?: Date | string;
}

/** A conversation with a bot or a dialog, and the person named `user` in it. */
export class TestChat<Result = unknown> extends TestUser {
  /** The replies to the last action, whoever took it. */
  get replies(): TestReply[] {
    return this.conversation.replies;
  }

  /** All that either side has sent, traces and card updates included. With a whole bot, its JSON is a `.transcript` file. */
  get activities(): TestActivity[] {
    return this.conversation.rig.entries.map(({ activity }) => activity);
  }

  /** What the bot has sent with `sendFile`. */
  get files(): { name: string; bytes: Buffer }[] {
    return [...this.conversation.rig.channel.services.files];
  }

  get now(): Date {
    return new Date(this.conversation.rig.now);
  }

  /**
   * Another person, or the same person in another conversation. Their id is their name.
   * In the test of a group, `group: false` is that person in their own chat with the bot.
   */
  as(
    name: string,
    options: { locale?: string; timeZone?: string; conversation?: string; group?: boolean } = {},
  ): TestUser {
    const own = this.seat.group && options.group === false && { conversation: ownChatOf(name) };
    return new TestUser(this.conversation, seatOf(name, { ...this.seat, ...own, ...options }));
  }

  /** Does what `bot.emit` does, and gives what the dialogs that waited then sent. */
  async emit<Payload>(
    event: OutsideEvent<Payload>,
    key: string | number,
    payload: NoInfer<Payload>,
    options: { id?: string } = {},
  ): Promise<TestReply[]> {
    return this.outcome(await this.conversation.emit(event, key, payload, options));
  }

  /** Moves the clock by some milliseconds, or to a time. Gives what the timers on the way sent. */
  async advance(time: number | Date | string): Promise<TestReply[]> {
    const { now } = this.conversation.rig;
    const to = typeof time === 'number' ? now + time : timeOf(time);
    if (!(to >= now && Number.isFinite(to)))
      throw new RangeError(`The clock only moves forward, and is at ${this.now.toISOString()}.`);
    return this.outcome(await this.conversation.advance(to));
  }

  /** Swaps in new code under the conversation. */
  async deploy(subject: Subject<Result>): Promise<void> {
    await this.conversation.rig.deploy(subject);
    this.conversation.log.note('new code is deployed');
  }

  /** Throws unless the replies to the last action are these, in this order, and no more. */
  expectReplies(...expected: ExpectedReply[]): void {
    this.conversation.expect(expected.map(expectation));
  }

  expectStubsUsed(): void {
    this.conversation.expectStubsUsed();
  }

  /** What the dialog, or the bot's root, last ended with. Throws if it has not ended, or a stub was not used. */
  result(): Result {
    const { ending } = this.conversation.rig;
    if (ending?.status === 'failed') this.conversation.throwFaults({ sent: [], errors: [ending.error] });
    if (ending?.status !== 'done') throw this.conversation.failure('The dialog has not ended.');
    this.expectStubsUsed();
    return ending.value as Result;
  }
}

/**
 * Opens a chat on a memory store and a fake clock. A bot gets to welcome the user, and a dialog to ask
 * its first question. There is nothing to close afterwards.
 */
export async function testChat<Result = unknown>(
  subject: Subject<Result>,
  options: TestChatOptions = {},
): Promise<TestChat<Result>> {
  const seat = seatOf('user', options);
  const rig = new Rig(options.now === undefined ? DEFAULT_NOW : timeOf(options.now), options);
  await rig.deploy(subject);
  const conversation = new Conversation(rig, seat);
  conversation.throwFaults(await conversation.open(seat));
  return new TestChat(conversation, seat);
}
