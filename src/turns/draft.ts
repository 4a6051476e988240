import type { Attachment, Reply } from '../../dialogs/message.js';
import { noteCard } from '../channels/cards.js';
import { render } from '../channels/render.js';
import type { Event } from './event.js';
import type { Hold } from './hold.js';
import { storeKey } from './keys.js';
import { Memory } from './memory.js';
import type { Runtime } from './runtime.js';
import { receiptSchema, type Content, type Outgoing, type Receipt, type State } from './state.js';

const RECEIPT_MS = 60_000;

/** What a turn works on: an inbox entry, or a timer that is due for a person. */
export type Job = { user: string } & (
  { entry: string; event: Event } | { entry?: undefined; event?: undefined }
);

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
  /** Drops what an uninstall or an erasure makes pointless. */
  discard?: (item: Outgoing) => boolean;
  /** What shows in place of the cards of the question that this turn answers. */
  answered?: { question: string; card: Attachment };
  replies = 0;
  private outbox: Outgoing[] = [];
  private joined?: string[];

  constructor(
    private readonly runtime: Runtime,
    private readonly hold: Hold,
    readonly job: Job,
  ) {
    const content = (this.content = copyOf(hold.state.content));
    const { event, user } = job;
    content.route = event?.route ?? content.route;
    content.activeAt = runtime.now();
    const userKey = storeKey(this.channel, user);
    this.memory = new Memory((name) => hold.readValue(userKey, name), userKey, content.values);
    if (!event || event.kind === 'erase') return;

    const known = content.people.find(({ id }) => id === user);
    if (known) Object.assign(known, event.from);
    else {
      content.people.push(event.from);
      this.joined = [userKey];
    }
  }

  get channel(): string {
    return this.content.route?.channelId ?? '';
  }

  get address(): Omit<Outgoing, 'activity'> {
    return { user: this.job.user, entry: this.job.entry, replyToId: this.job.event?.activityId };
  }

  /** What the HTTP response will hold, for the requests that want more than a status. */
  get receipt(): Receipt | undefined {
    const { entry, event } = this.job;
    if (!event?.expectsReplies && !event?.invoke) return undefined;
    const { receipts } = this.content;
    if (!receipts.some((other) => other.entry === entry))
      receipts.push({ entry, at: this.content.activeAt, replies: [] });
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
      else this.outbox.push({ ...this.address, ...rendered });
    }
  }

  /** Stores the turn so far, marked so that whoever holds the conversation next can finish it. */
  async checkpoint(consumed: string[]): Promise<void> {
    const content = copyOf({
      ...this.content,
      running: { user: this.job.user, entry: this.job.entry },
    });
    await this.commit((state) => ({ ...state, content }), { consumed });
  }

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
    const content = { ...this.content, receipts, running: undefined, takenOverBy: undefined };
    const erased = job.event?.kind === 'erase' && content.people.length === 0;
    await this.commit((state) => (erased ? null : this.closeCards({ ...state, content }, closedNote)), {
      consumed: job.entry === undefined ? consumed : [...consumed, job.entry],
      last: true,
    });
  }

  private async commit(
    edit: (state: State) => State | null,
    options: { consumed: string[]; last?: boolean },
  ): Promise<void> {
    const { outbox, joined, discard } = this;
    this.outbox = [];
    this.joined = this.discard = undefined;
    await this.hold.commit(
      (state) => edit({ ...state, outbox: [...state.outbox.filter((item) => !discard?.(item)), ...outbox] }),
      { ...options, joined, values: this.memory.takeWrites() },
    );
  }

  /** Replaces the cards of questions that are no longer open. Only Teams shows such an update. */
  private closeCards(state: State, closedNote: string): State {
    const isOpen = (question: string): boolean =>
      state.content.layers.some(({ wait }) => wait?.id === question);
    if (this.channel !== 'msteams' || this.job.event?.kind === 'erase' || !state.content.route) {
      return { ...state, cards: state.cards.filter(({ question }) => isOpen(question)) };
    }
    const questions = new Set([
      ...state.cards.map(({ question }) => question),
      ...state.outbox.flatMap(({ card }) => card ?? []),
    ]);
    const updates = [...questions]
      .filter((question) => !isOpen(question) && !state.outbox.some(({ replaces }) => replaces === question))
      .map((question) => ({
        ...this.address,
        entry: this.job.event?.expectsReplies ? undefined : this.job.entry,
        replaces: question,
        activity: {
          attachments: [this.answered?.question === question ? this.answered.card : noteCard(closedNote)],
        },
      }));
    return { ...state, outbox: [...state.outbox, ...updates] };
  }
}
