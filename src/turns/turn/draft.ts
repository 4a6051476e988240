import type { CompleteLanguage } from '../../../dialogs/languages/language.js';
import type { Reply } from '../../../dialogs/message.js';
import { changesCards } from '../../channels/cards.js';
import { headingOf, shortened, type Outcome } from '../../channels/closed-card.js';
import { render } from '../../channels/render.js';
import { withItems } from '../delivery/stream-item.js';
import type { CommitOptions, Edit, LockedConversation } from '../lease/locked-conversation.js';
import type { Runtime } from '../runtime.js';
import { storeKey } from '../stored/keys.js';
import type { Item, Outbox, Recipient } from '../stored/outbox.js';
import { receiptSchema, type Content, type Receipt } from '../stored/state.js';
import { closeCards, forgetCards, liveCards } from './card-changes.js';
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
  replies = 0;
  private readonly outcomes: Map<string, Outcome>;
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
    this.outcomes = new Map(content.turn.is === 'checkpointed' ? content.turn.outcomes : undefined);
    content.route = event?.route ?? content.route;
    if (job.is !== 'dismissal') content.activeAt = this.now;
    const userKey = storeKey(this.channel, user);
    this.memory = new Memory((name) => conversation.readValue(userKey, name), userKey, content.values);

    const known = this.person;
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

  get person(): Content['people'][number] | undefined {
    return this.content.people.find(({ id }) => id === this.job.user);
  }

  get locale(): string {
    const { person } = this;
    return person?.chosenLocale ?? person?.locale ?? this.runtime.defaults.locale;
  }

  get language(): CompleteLanguage {
    return this.runtime.languageOf(this.locale);
  }

  get cards(): Outbox['cards'] {
    return this.conversation.state.outbox.cards;
  }

  get rated(): Outbox['rated'] {
    return this.conversation.state.outbox.rated;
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
    const parts = render(reply, this.channel, this.language, question);
    this.replies += parts.length;
    if (this.job.event?.expectsReplies)
      return void this.receipt?.replies.push(...parts.map(({ activity }) => activity));
    const keep = changesCards(this.channel) ? parts.filter(({ card }) => card).length : 0;
    const isAskedAgain = keep > 0 && this.hasCard(question);
    const heading = keep > 0 ? headingOf(reply) : undefined;
    for (const part of parts)
      this.items.push({ is: 'post', ...this.recipient, question, ...part, ...(part.card && { heading }) });
    if (isAskedAgain && question !== undefined)
      this.items.push({
        is: 'prune',
        ...this.recipient,
        question,
        keep,
        activity: { type: 'messageDelete' },
      });
  }

  /** Says what a question's card is to show under the question, if that has closed by the end of the turn. */
  noteOutcome(question: string, outcome: Outcome | string): void {
    if (changesCards(this.channel) && this.hasCard(question))
      this.outcomes.set(question, shortened(typeof outcome === 'string' ? [{ text: outcome }] : outcome));
  }

  /** Shows an open question's card as it now stands, unless this turn has sent it anew. */
  refreshCard(question: string, reply: Reply): void {
    if (
      !changesCards(this.channel) ||
      this.items.some((item) => item.question === question && 'card' in item && item.card)
    )
      return;
    const card = render(reply, this.channel, this.language, question).findLast(({ card }) => card);
    if (card) this.items.push({ is: 'refresh', ...this.unawaited, question, activity: card.activity });
  }

  mark(question: string): void {
    this.items.push({ is: 'mark', ...this.unawaited, question });
  }

  /** Stores the turn so far, so that whoever holds the conversation next can finish it. */
  async checkpoint(consumed: string[]): Promise<void> {
    const { is: job, user, entry } = this.job;
    const outcomes = this.outcomes.size > 0 ? [...this.outcomes] : undefined;
    const turn = { ...this.content.turn, is: 'checkpointed', job, user, entry, outcomes } as const;
    const content = copyOf({ ...this.content, turn });
    await this.commit(({ outbox }) => ({ content, outbox }), { consumed });
  }

  /** `handed` says that this process holds the request, and so gets the receipt to it. */
  async finish({ consumed, handed }: { consumed: string[]; handed: boolean }): Promise<void> {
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
    await this.commit(({ outbox }) => (isErased ? null : { content, outbox: this.withCardsClosed(outbox) }), {
      consumed: job.entry === undefined ? consumed : [...consumed, job.entry],
      release: 'ifIdle',
    });
  }

  /** For items that must not hold up a response which carries the replies itself. */
  private get unawaited(): Recipient {
    return { ...this.recipient, entry: this.job.event?.expectsReplies ? undefined : this.job.entry };
  }

  private hasCard(question: string | undefined): boolean {
    const { outbox } = this.conversation.state;
    return liveCards({ ...outbox, items: [...outbox.items, ...this.items] }).some(
      (card) => card.question === question,
    );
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
          outbox: {
            ...outbox,
            items: withItems(
              outbox.items.filter((item) => !discard?.(item)),
              items,
            ),
          },
        }),
      { ...options, ...members, values: this.memory.takeWrites() },
    );
  }

  private withCardsClosed(outbox: Outbox): Outbox {
    const { job, content, outcomes } = this;
    if (!changesCards(this.channel) || job.is === 'dismissal' || job.event?.kind === 'erase')
      return forgetCards(outbox, content.layers);
    const outcomeOf = (question: string): Outcome =>
      outcomes.get(question) ?? [{ text: this.language.notices.cardExpired }];
    return closeCards(outbox, content.layers, this.unawaited, outcomeOf);
  }
}
