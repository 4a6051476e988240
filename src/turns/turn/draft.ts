import type { Reply } from '../../../dialogs/message.js';
import { waitOf } from '../../../dialogs/stack/layer.js';
import type { Answered } from '../../channels/clicks.js';
import { closingCards } from '../../channels/close-cards.js';
import { render } from '../../channels/render.js';
import type { CommitOptions, Edit, LockedConversation } from '../lease/locked-conversation.js';
import type { Runtime } from '../runtime.js';
import { storeKey } from '../stored/keys.js';
import type { Item, Outbox, Recipient } from '../stored/outbox.js';
import { receiptSchema, type Content, type Receipt } from '../stored/state.js';
import type { Job } from './job.js';
import { Memory } from './memory.js';

const RECEIPT_MS = 60_000;

/** Copies as deep as a turn changes things in place. `structuredClone` would copy every journal too. */
const copyOf = (content: Content): Content => ({
  ...content,
  people: content.people.map((person) => ({ ...person })),
  layers: content.layers.map((layer) => ({ ...layer })),
  receipts: content.receipts.map((receipt) => ({ ...receipt, replies: [...receipt.replies] })),
  values: [...content.values],
  timers: [...content.timers],
  setAside: [...content.setAside],
});

/** A turn's changes until they are committed. After a conflict the draft is thrown away, and a new one made. */
export class Draft {
  readonly content: Content;
  readonly memory: Memory;
  readonly now: number;
  /** Drops what an uninstall or an erasure makes pointless. */
  discard?: (item: Item) => boolean;
  answered?: Answered;
  replies = 0;
  private items: Item[] = [];
  private members: Pick<CommitOptions, 'joined' | 'left'> = {};

  constructor(
    private readonly runtime: Runtime,
    private readonly conversation: LockedConversation,
    readonly job: Job,
  ) {
    const content = (this.content = copyOf(conversation.state.content));
    const { event, user } = job;
    this.now = runtime.now();
    content.route = event?.route ?? content.route;
    if (job.is !== 'dismissal') content.activeAt = this.now;
    const userKey = storeKey(this.channel, user);
    this.memory = new Memory((name) => conversation.readValue(userKey, name), userKey, content.values);

    const known = content.people.find(({ id }) => id === user);
    if (event?.kind === 'erase') this.members = { left: [userKey] };
    else if (event && known) Object.assign(known, event.from);
    else if (event) {
      content.people.push(event.from);
      this.members = { joined: [userKey] };
    }
  }

  get channel(): string {
    return this.content.route?.channelId ?? '';
  }

  get cards(): Outbox['cards'] {
    return this.conversation.state.outbox.cards;
  }

  get recipient(): Recipient {
    const { user, entry, event } = this.job;
    return { user, entry, replyToId: event?.activityId, unprompted: event?.route ? undefined : true };
  }

  /** What the HTTP response will hold, for the requests that want more than a status. */
  get receipt(): Receipt | undefined {
    const { entry, event } = this.job;
    if (!event?.expectsReplies && !event?.invoke) return undefined;
    const { receipts } = this.content;
    if (!receipts.some((other) => other.entry === entry)) receipts.push({ entry, at: this.now, replies: [] });
    return receipts.find((other) => other.entry === entry);
  }

  send(reply: Reply, question?: string): void {
    if (typeof reply !== 'string' && reply.type === 'invokeResponse') {
      if (this.receipt) this.receipt.invoke = receiptSchema.shape.invoke.safeParse(reply.value).data;
      return;
    }
    for (const rendered of render(reply, this.channel, question)) {
      this.replies++;
      if (this.job.event?.expectsReplies) this.receipt?.replies.push(rendered.activity);
      else this.items.push({ is: 'post', ...this.recipient, question, ...rendered });
    }
  }

  mark(question: string): void {
    this.items.push({ is: 'mark', ...this.unawaited, question });
  }

  /** Stores the turn so far, so that whoever holds the conversation next can finish it. */
  async checkpoint(consumed: string[]): Promise<void> {
    const { is: job, user, entry } = this.job;
    const turn = { ...this.content.turn, is: 'checkpointed', job, user, entry } as const;
    const content = copyOf({ ...this.content, turn });
    await this.commit(({ outbox }) => ({ content, outbox }), { consumed });
  }

  /** `handed` says that this process holds the request, and so gets the receipt to it. */
  async finish({
    consumed,
    closedNote,
    handed,
  }: {
    consumed: string[];
    closedNote: string;
    handed: boolean;
  }): Promise<void> {
    const { receipt, job } = this;
    const now = this.runtime.now();
    if (receipt) Object.assign(receipt, { at: now, handed: handed || undefined });
    // A message that came after the answer shows that the caller has moved on; one that was waiting does not.
    const superseded = ({ handed, at }: Receipt): boolean => handed === true && at <= (job.event?.at ?? 0);
    const receipts = this.content.receipts.filter(
      (kept) => kept === receipt || (!superseded(kept) && kept.at > now - RECEIPT_MS),
    );
    const content: Content = { ...this.content, receipts, turn: { is: 'notBegun' } };
    const isErased = job.event?.kind === 'erase' && content.people.length === 0;
    await this.commit(
      ({ outbox }) => (isErased ? null : { content, outbox: this.closeCards(outbox, closedNote) }),
      {
        consumed: job.entry === undefined ? consumed : [...consumed, job.entry],
        release: 'ifIdle',
      },
    );
  }

  /** For items that must not hold up a response which carries the replies itself. */
  private get unawaited(): Recipient {
    return { ...this.recipient, entry: this.job.event?.expectsReplies ? undefined : this.job.entry };
  }

  private async commit(edit: Edit, options: CommitOptions): Promise<void> {
    const { items, members, discard } = this;
    this.items = [];
    this.members = {};
    this.discard = undefined;
    await this.conversation.commit(
      ({ content, outbox }) =>
        edit({
          content,
          outbox: { ...outbox, items: [...outbox.items.filter((item) => !discard?.(item)), ...items] },
        }),
      { ...options, ...members, values: this.memory.takeWrites() },
    );
  }

  private closeCards(outbox: Outbox, note: string): Outbox {
    const { job, channel, answered } = this;
    const isOpen = (question: string): boolean =>
      this.content.layers.some((layer) => waitOf(layer)?.id === question);
    const shown = [...outbox.cards, ...outbox.items.filter((item) => item.is === 'post' && item.card)];
    const isReplaced = (question: string): boolean =>
      outbox.items.some((item) => item.is === 'replace' && item.question === question);
    const closed = shown.flatMap(({ question }) =>
      question && !isOpen(question) && !isReplaced(question) ? question : [],
    );
    const isGone = job.is === 'dismissal' || job.event?.kind === 'erase';
    const closing = isGone ? undefined : closingCards(channel, closed, answered, note);
    if (!closing) return { ...outbox, cards: outbox.cards.filter(({ question }) => isOpen(question)) };
    const replacements = closing.map((card): Item => ({ is: 'replace', ...this.unawaited, ...card }));
    return { ...outbox, items: [...outbox.items, ...replacements] };
  }
}
