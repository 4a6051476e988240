import type { CompleteLanguage } from '../../../dialogs/languages/language.js';
import type { CommitOptions, LockedConversation } from '../lease/locked-conversation.js';
import type { Runtime } from '../runtime.js';
import { storeKey } from '../stored/keys.js';
import type { Outbox, Recipient } from '../stored/outbox.js';
import { emptyState, type Content, type Receipt, type State } from '../stored/state.js';
import { tidy } from '../stored/tidy.js';
import type { Job } from './job.js';
import { admit, type Members } from './members.js';
import { Memory } from './memory.js';
import { Outgoing } from './outgoing.js';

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
  readonly outgoing: Outgoing;
  private members: Members;

  constructor(
    private readonly runtime: Runtime,
    private readonly conversation: LockedConversation,
    readonly job: Job,
  ) {
    const content = (this.content = copyOf(conversation.state.content));
    this.now = runtime.now();
    const outcomes = new Map(content.turn.is === 'checkpointed' ? content.turn.outcomes : undefined);
    this.outgoing = new Outgoing(this, () => conversation.state.outbox, outcomes);
    this.members = admit(conversation.key, content, job);
    if (job.is !== 'dismissal') Object.assign(content, { activeAt: this.now, dormant: undefined });
    const userKey = storeKey(this.channel, job.user);
    this.memory = new Memory((name) => conversation.readValue(userKey, name), userKey, content.values);
  }

  get key(): string {
    return this.conversation.key;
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
    const { user, entry, event, thread } = this.job;
    const isReply = event?.route !== undefined && event.kind !== 'task';
    return { user, entry, thread, replyToId: event?.activityId, unprompted: isReply ? undefined : true };
  }

  /** What the HTTP response will hold, for the requests that want more than a status. */
  get receipt(): Receipt | undefined {
    const { entry, event } = this.job;
    if (!event?.expectsReplies && !event?.invoke) return undefined;
    const { receipts } = this.content;
    if (!receipts.some((other) => other.entry === entry)) receipts.push({ entry, at: this.now, replies: [] });
    return receipts.find((other) => other.entry === entry);
  }

  /** Stores the turn so far, so that whoever holds the conversation next can finish it. */
  async checkpoint(consumed: string[]): Promise<void> {
    const { is: job, user, entry, thread } = this.job;
    const outcomes = this.outgoing.outcomes.size > 0 ? [...this.outgoing.outcomes] : undefined;
    const turn = { ...this.content.turn, is: 'checkpointed', job, user, entry, thread, outcomes } as const;
    const content = copyOf({ ...this.content, turn });
    await this.commit((outbox) => ({ content, outbox }), { consumed });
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
    const isErased =
      job.event?.kind === 'erase' && content.people.length === 0 && content.layers.length === 0;
    const finished = (outbox: Outbox): State | null => {
      if (!isErased) return { content, outbox: tidy(this.outgoing.withCardsClosed(outbox), content) };
      // Others are still to learn of it. Without a route, what is left goes as soon as they have.
      const { letters, reached } = outbox;
      return letters
        ? { content: emptyState(now).content, outbox: { items: [], cards: [], letters, reached } }
        : null;
    };
    await this.commit(finished, {
      consumed: job.entry === undefined ? consumed : [...consumed, job.entry],
      release: 'ifIdle',
    });
  }

  private async commit(stateWith: (outbox: Outbox) => State | null, options: CommitOptions): Promise<void> {
    const { members } = this;
    this.members = {};
    const add = this.outgoing.take();
    await this.conversation.commit(({ outbox }) => stateWith(add(outbox)), {
      ...options,
      ...members,
      values: this.memory.takeWrites(),
    });
  }
}
