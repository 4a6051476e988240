import type { Change, Conversation } from '../../stores/store.js';
import { toRecord } from './format.js';
import type { Content, State } from './state.js';

export type Texts = Pick<Change, 'state' | 'outbox'>;

/**
 * Makes the texts for one holder's commits, and remembers what the store has. Delivering a reply changes only the outbox,
 * so a store that keeps that apart is not sent the content again, and for any other it is not serialized again.
 */
export class StateWriter {
  private texts: Pick<Conversation, 'state' | 'outbox'>;
  /** The content that the store has, with no outbox inside it. */
  private apart?: Content;
  private serialized?: { content: Content; json: string };

  constructor(
    { state, outbox }: Conversation,
    read: State,
    private readonly keepsOutbox: boolean,
  ) {
    this.texts = { state, outbox };
    if (read.outboxWasApart) this.apart = read.content;
  }

  textsOf(state: State | null): Texts {
    if (!state) return { state: null };
    const { content, outbox } = state;
    if (this.keepsOutbox)
      return { state: content === this.apart ? undefined : toRecord({ content }), outbox: toRecord(outbox) };
    if (this.serialized?.content !== content) this.serialized = { content, json: JSON.stringify(content) };
    return { state: `${toRecord({ outbox }).slice(0, -1)},"content":${this.serialized.json}}` };
  }

  stored(state: State | null, { state: text, outbox = this.texts.outbox }: Texts): void {
    this.texts = text === null ? {} : { state: text ?? this.texts.state, outbox };
    this.apart = state?.content;
  }

  /** Whether the store has just what was last read or written here. */
  wrote({ state, outbox }: Conversation): boolean {
    return state === this.texts.state && outbox === this.texts.outbox;
  }
}
