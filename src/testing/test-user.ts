import type { Task } from '../../dialogs/dialog.js';
import type { Vote } from '../../dialogs/labels.js';
import { addressed, type Seat, type TestActivity } from './activities.js';
import { isIn, type Conversation } from './conversation.js';
import type { TestReply } from './replies.js';
import type { Effects } from './rig.js';
import { attachmentOf, tokenOf, type TestFile } from './services.js';
import { voteOn } from './streams.js';

/** One person in a test chat. Each action gives the bot's replies, or rejects with a dialog's uncaught error. */
export class TestUser {
  /** @internal */
  constructor(
    /** @internal */
    protected readonly conversation: Conversation,
    /** @internal */
    protected readonly seat: Seat,
  ) {}

  /** The bot's messages as this person now sees them: edited, with cards closed, and without those that were removed. */
  get messages(): TestReply[] {
    const { seat } = this;
    return this.conversation.screen.messages.filter(
      (message) => isIn(seat, message) && (seat.group || message.activity.recipient?.id === seat.name),
    );
  }

  /** With `stopAfter`, the person presses Stop once they have seen that many chunks of a stream. */
  async say(text: string, { stopAfter = Infinity }: { stopAfter?: number } = {}): Promise<TestReply[]> {
    if (typeof text !== 'string') throw new TypeError('say takes text. For an activity, use send.');
    const { channel } = this.conversation.rig;
    channel.chunksUntilStop = stopAfter;
    try {
      return this.outcome(await this.conversation.say(this.seat, text));
    } finally {
      channel.chunksUntilStop = Infinity;
    }
  }

  /** Presses a feedback button, on the latest reply that has them unless `on` names another. */
  async vote(
    reaction: Vote['reaction'],
    { comment, on }: { comment?: string; on?: TestReply } = {},
  ): Promise<TestReply[]> {
    const reply = (on ? [on] : this.conversation.history).findLast(
      (reply) => reply.feedback && isIn(this.seat, reply),
    );
    if (!reply) throw this.conversation.failure('No reply has feedback buttons.');
    const all = this.conversation.rig.entries.map(({ activity }) => activity);
    return this.send(voteOn(reply.activity, all, { reaction, comment }));
  }

  /** Presses a choice or a card's button, on the latest reply that has it unless `on` names another. */
  async click(button: string, { on }: { on?: TestReply } = {}): Promise<TestReply[]> {
    return this.outcome(await this.conversation.press(this.seat, { button, on }));
  }

  /** Fills in a card's inputs by id, and presses `button` or else the card's first. */
  async submit(
    inputs: Record<string, string | number | boolean | readonly string[]>,
    options: { button?: string; on?: TestReply } = {},
  ): Promise<TestReply[]> {
    return this.outcome(await this.conversation.press(this.seat, { ...options, inputs }));
  }

  /** Sends files, which `step.download` can fetch. */
  async attach(...files: TestFile[]): Promise<TestReply[]> {
    return this.send({ attachments: files.map((file) => attachmentOf(file, this.seat)) });
  }

  /** Signs the person in, whether or not a card asks for it. `token` is what `step.token` then gives. */
  async signIn(connection: string, token = tokenOf(this.seat.name, connection)): Promise<TestReply[]> {
    this.conversation.rig.channel.services.signIn(this.seat.name, connection, token);
    return this.send({
      type: 'event',
      name: 'tokens/response',
      value: { connectionName: connection, token },
    });
  }

  /** From now on the channel refuses what the bot sends to this person's own chat, until they write there. */
  block(): void {
    this.conversation.block(this.seat);
  }

  /** Sends any activity, such as a reaction. The addressing is filled in. */
  async send(activity: Partial<TestActivity>): Promise<TestReply[]> {
    return this.outcome(await this.conversation.send(addressed(activity, this.seat)));
  }

  /** Runs a task for this person, as `bot.startTask` does. */
  async startTask<Payload>(task: Task<Payload>, payload: NoInfer<Payload>): Promise<TestReply[]> {
    const { channel, conversation, name } = this.seat;
    const { rig, log } = this.conversation;
    log.note(`the task ${JSON.stringify(task.name)} starts`);
    const effects = await rig.act((bot) =>
      bot.startTask({ channel, conversation, user: name }, task, payload),
    );
    return this.outcome(this.conversation.noted(effects));
  }

  /** @internal */
  protected outcome(effects: Effects): TestReply[] {
    this.conversation.throwFaults(effects);
    return this.conversation.replies;
  }
}
