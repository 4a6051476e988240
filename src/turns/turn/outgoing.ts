import type { CompleteLanguage } from '../../../dialogs/languages/language.js';
import type { Reply } from '../../../dialogs/message.js';
import { changesCards } from '../../channels/cards.js';
import { headingOf, shortened, type Outcome } from '../../channels/closed-card.js';
import { render } from '../../channels/render.js';
import { withItems } from '../delivery/stream-item.js';
import { withLetters, type Letter } from '../stored/letter.js';
import type { Item, Outbox, Recipient } from '../stored/outbox.js';
import { receiptSchema, type Content, type Receipt } from '../stored/state.js';
import { closeCards, forgetCards, liveCards } from './card-changes.js';
import type { Job } from './job.js';

/** What `Outgoing` reads of its draft. */
interface DraftView {
  readonly job: Job;
  readonly content: Content;
  readonly channel: string;
  readonly language: CompleteLanguage;
  readonly recipient: Recipient;
  readonly receipt: Receipt | undefined;
}

/** What a draft adds to the outbox: replies, changes to cards and posts, and letters to other conversations. */
export class Outgoing {
  /** Drops what an uninstall or an erasure makes pointless. */
  discard?: (item: Item) => boolean;
  replies = 0;
  private items: Item[] = [];
  private letters: Letter[] = [];

  constructor(
    private readonly draft: DraftView,
    private readonly stored: () => Outbox,
    /** By question, what its card is to show if it has closed by the end of the turn. */
    readonly outcomes: Map<string, Outcome>,
  ) {}

  /** A question that stands `beside` the stack gets a card on every channel that shows one. */
  send(reply: Reply, question?: string, { beside = false } = {}): void {
    const { channel, language, job, recipient } = this.draft;
    if (typeof reply !== 'string' && reply.type === 'invokeResponse') {
      const { receipt } = this.draft;
      if (receipt) receipt.invoke = receiptSchema.shape.invoke.safeParse(reply.value).data;
      return;
    }
    const parts = render(reply, channel, language, question, { asCard: beside });
    this.replies += parts.length;
    if (job.event?.expectsReplies)
      return void this.draft.receipt?.replies.push(...parts.map(({ activity }) => activity));
    const keep = changesCards(channel, { beside }) ? parts.filter(({ card }) => card).length : 0;
    const isAskedAgain = keep > 0 && this.hasCard(question);
    const heading = keep > 0 ? (headingOf(reply) ?? '') : undefined;
    for (const part of parts)
      this.items.push({ is: 'post', ...recipient, question, ...part, ...(part.card && { heading }) });
    if (isAskedAgain && question !== undefined)
      this.items.push({ is: 'prune', ...recipient, question, keep, activity: { type: 'messageDelete' } });
  }

  /** Sets what a posted message shows. A reply may take several activities, so those that it no longer needs are deleted. */
  show(posted: string, reply: Reply | undefined): void {
    const { channel, language, job, recipient } = this.draft;
    if (job.event?.expectsReplies) return reply === undefined ? undefined : this.send(reply);
    const parts = reply === undefined ? [] : render(reply, channel, language, undefined, { inParts: true });
    this.replies += parts.length;
    for (const [part, { activity, about }] of parts.entries())
      this.items.push({ is: 'put', ...recipient, posted, part, activity, about });
    this.items.push({
      is: 'trim',
      ...recipient,
      posted,
      keep: parts.length,
      activity: { type: 'messageDelete' },
    });
  }

  /** Throws if a reply cannot be shown on a channel. */
  check(reply: Reply | undefined, channel: string): void {
    if (reply !== undefined) render(reply, channel, this.draft.language);
  }

  write(letter: Letter): void {
    this.letters.push(letter);
  }

  mark(question: string): void {
    this.items.push({ is: 'mark', ...this.unawaited, question });
  }

  noteOutcome(question: string, outcome: Outcome | string): void {
    if (this.hasCard(question))
      this.outcomes.set(question, shortened(typeof outcome === 'string' ? [{ text: outcome }] : outcome));
  }

  /** Shows an open question's card as it now stands, unless this turn has sent it anew. */
  refreshCard(question: string, reply: Reply): void {
    const { channel, language } = this.draft;
    const isSentAnew = this.items.some(
      (item) => item.is === 'post' && item.question === question && item.card,
    );
    if (!changesCards(channel) || isSentAnew) return;
    const card = render(reply, channel, language, question).findLast(({ card }) => card);
    if (card) this.items.push({ is: 'refresh', ...this.unawaited, question, activity: card.activity });
  }

  /** Gives the change that stores all that was added since the last call. */
  take(): (outbox: Outbox) => Outbox {
    const { items, letters, discard } = this;
    this.items = [];
    this.letters = [];
    this.discard = undefined;
    return (outbox) => {
      const kept = outbox.items.filter((item) => !discard?.(item));
      return withLetters({ ...outbox, items: withItems(kept, items) }, letters);
    };
  }

  /** For the end of the turn. Cards whose person is gone are only forgotten. */
  withCardsClosed(outbox: Outbox): Outbox {
    const { job, content, language } = this.draft;
    const isGone = job.is === 'dismissal' || job.event?.kind === 'erase';
    const closes = (card: { heading?: string }): boolean => !isGone && this.canChange(card);
    const outcomeOf = (question: string): Outcome =>
      this.outcomes.get(question) ?? [{ text: language.notices.cardExpired }];
    return closeCards(
      forgetCards(outbox, content.layers, closes),
      content.layers,
      this.unawaited,
      closes,
      outcomeOf,
    );
  }

  /** For items that must not hold up a response which carries the replies itself. */
  private get unawaited(): Recipient {
    const { recipient, job } = this.draft;
    return { ...recipient, entry: job.event?.expectsReplies ? undefined : job.entry };
  }

  /** Off Teams, only the cards that were sent in order to be changed have a heading. */
  private canChange({ heading }: { heading?: string }): boolean {
    return changesCards(this.draft.channel) || heading !== undefined;
  }

  private hasCard(question: string | undefined): boolean {
    const outbox = this.stored();
    const cards = liveCards({ ...outbox, items: [...outbox.items, ...this.items] });
    return cards.some((card) => card.question === question && this.canChange(card));
  }
}
