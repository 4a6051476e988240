// Which message is current. A journal keeps the messages that its records received, each under the clock at its
// arrival. During a replay the cursor stands on the one that the dialog has heard last, and a finished record moves it
// to where it stood when that record finished. `ctx.recognize` reads the message under the cursor, and `ctx.forward`
// offers it to a child, whose first `receive` takes it instead of waiting. Nothing else decides which message is meant.

import type { Message } from '../message.js';
import { entriesIn, type Frame, type Journal, type JournalRecord } from './journal.js';
import type { Scope } from './scope.js';
import { decode } from './values.js';

export function messageAt(journal: Journal, at: number | undefined): Message | undefined {
  const kept = at === undefined ? undefined : journal.messages[at];
  return kept && (decode(kept.value) as Message);
}

/** The last message that came unasked, from which "start over" starts. */
export function lastRequest({ messages }: Journal): number | undefined {
  const at = Object.keys(messages).findLast((at) => messages[at]?.begins === 'request');
  return at === undefined ? undefined : Number(at);
}

/** The message that no replay has seen yet, if it begins something and so is of use to a dialog that starts anew. */
export function newBeginning({ messages, replayed }: Journal): number | undefined {
  const at = Number(Object.keys(messages).at(-1));
  return at > replayed && messages[at]?.begins ? at : undefined;
}

/** The messages that a replay can still come to. */
export function messagesInUse(journal: Journal): Journal['messages'] {
  const used = new Set([0, lastRequest(journal)]);
  for (const { record } of entriesIn(journal.frame))
    used.add(record.cursor).add(record.frame?.offer?.message);
  return Object.fromEntries(Object.entries(journal.messages).filter(([at]) => used.has(Number(at))));
}

export class Cursor {
  at = 0;
  /** A message whose wait a deploy has dropped. The next wait that asks nothing gets it. */
  private stray?: number;

  constructor(private readonly journal: Journal) {}

  get message(): Message | undefined {
    return messageAt(this.journal, this.at);
  }

  pass(record: JournalRecord): void {
    this.at = record.cursor ?? this.at;
  }

  /** What a child of this scope is forwarded: the current message, unless an earlier round of a loop has had it. */
  offer(parent: Scope): Frame['offer'] {
    const hadIt = parent.lineage.some(({ at: { record } }) => record?.round && record.cursor === this.at);
    return hadIt || !(this.at in this.journal.messages) ? undefined : { message: this.at };
  }

  /** The same for a dialog that starts again. It gets the request that it was busy with, never one that it is done with. */
  offerAgain(parent: Scope, dropped: Frame, forward: boolean): Frame['offer'] {
    const records = entriesIn(dropped).map(({ record }) => record);
    const held = (at: number | undefined): number | undefined =>
      records.find(({ kind, cursor }) => kind === 'receive' && cursor === at)?.cursor;
    const arrived = held(newBeginning(this.journal));
    const first = records.some(({ round }) => round) ? held(this.at) : this.offer(parent)?.message;
    const message = forward ? (held(lastRequest(this.journal)) ?? first ?? arrived) : undefined;
    if (message !== arrived) this.stray = arrived;
    return message === undefined ? undefined : { message };
  }

  /** The message that a new `receive` gets without waiting, if there is one. */
  take({ offer }: Frame, asking: boolean): number | undefined {
    if (offer && !offer.taken) {
      offer.taken = true;
      // A dialog that has heard more since, and now asks something, does not mean the message that started it.
      if (!asking || this.at === offer.message) return offer.message;
    }
    const stray = asking ? undefined : this.stray;
    this.stray = undefined;
    return stray;
  }
}
