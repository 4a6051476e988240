import { MisuseError } from '../errors.js';
import type { Reply } from '../message.js';
import type { Posted } from '../outside.js';
import type { Host } from './host.js';

const MAX_REPLIES = 500;

export interface Said {
  reply: Reply;
  /** The id of the wait whose question this is. */
  question?: string;
  /** Its handle, if it has one. */
  posted?: Posted;
}

/** A new content for a posted message, or none. */
interface Edit {
  edits: Posted;
  reply?: Reply;
}

type Queued = Said | Edit;

/** Decides which replies go out: a reply belongs to the record that follows it. */
export class Replies {
  /** The reply since the dialog last got a result, which a wait takes for its question. */
  last?: Said;
  /** Whether the dialog has got further than it did on earlier turns. */
  live = false;
  private undecided: Queued[] = [];
  private outgoing: Queued[] = [];
  private sent = 0;

  get hasOutgoing(): boolean {
    return this.outgoing.length > 0;
  }

  add(queued: Queued): void {
    if (!('edits' in queued)) this.last = queued;
    this.undecided.push(queued);
  }

  /** Sends what precedes a new record, and drops what precedes an old one. */
  decide(isNew: boolean, said = this.take()): void {
    this.live = isNew;
    if (!isNew) return;
    this.sent += said.length;
    if (this.sent <= MAX_REPLIES) this.outgoing.push(...said);
    else {
      this.outgoing = [];
      throw new MisuseError(
        `A dialog sent more than ${MAX_REPLIES} replies in one turn. A loop must end, or wait.`,
      );
    }
  }

  /** Takes back what was to go out, because it was said on a false assumption. */
  discard(): void {
    this.outgoing = [];
  }

  /** Takes back the question of a wait that will not be. */
  discardQuestion(): void {
    this.outgoing = this.outgoing.filter((queued) => !('question' in queued));
  }

  take(): Queued[] {
    return this.undecided.splice(0);
  }

  handTo(host: Host): void {
    for (const queued of this.outgoing.splice(0)) {
      if ('edits' in queued) host.show?.(queued.edits, queued.reply, { isEdit: true });
      else if (queued.posted) host.show?.(queued.posted, queued.reply, { isEdit: false });
      else host.send(queued.reply, queued.question);
    }
  }
}
