import { setTimeout as delay } from 'node:timers/promises';
import type { TurnContext } from 'botbuilder';
import type { InboxEntry, Store } from '../../stores/store.js';
import { readState, type Receipt, type State } from '../stored/state.js';

const FIRST_POLL_MS = 5;
const MAX_POLL_MS = 100;

/** How a request's wait ended. Unless it is `done`, the activity is still stored and will have its turn. */
export interface Answer {
  status: 'done' | 'pending' | 'newer-format';
  receipt?: Receipt;
}

export interface Request {
  entry: string;
  context?: TurnContext;
  /** Whether the replies should be out before the request is answered. */
  awaitsDelivery: boolean;
  /** Whether the store is known to have the entry. Until then, its absence does not mean that it is done. */
  stored: boolean;
  answer: (answer: Answer) => void;
}

/** The requests that this process holds open until their turns are over, by conversation. */
export class Requests {
  private readonly open = new Map<string, Set<Request>>();
  private readonly polled = new Set<string>();

  get conversations(): number {
    return this.open.size;
  }

  of(conversation: string): Request[] {
    return [...(this.open.get(conversation) ?? [])];
  }

  all(): Request[] {
    return [...this.open.values()].flatMap((requests) => [...requests]);
  }

  add(conversation: string, request: Request): void {
    this.open.set(conversation, (this.open.get(conversation) ?? new Set<Request>()).add(request));
  }

  remove(conversation: string, request: Request): void {
    const requests = this.open.get(conversation);
    if (requests?.delete(request) && requests.size === 0) this.open.delete(conversation);
  }

  /** Call this before looking at the store, and what it returns with what was seen there. */
  watch(conversation: string): (seen: { state?: State; inbox: InboxEntry[] }) => void {
    const stored = this.of(conversation).filter((request) => request.stored);
    return ({ state, inbox }) => {
      const waiting = new Set(inbox.map(({ id }) => id));
      for (const { entry, awaitsDelivery, answer } of stored) {
        if (
          waiting.has(entry) ||
          (awaitsDelivery && state?.outbox.items.some((item) => item.entry === entry))
        )
          continue;
        answer({
          status: 'done',
          receipt: state?.content.receipts.find((receipt) => receipt.entry === entry),
        });
      }
    };
  }

  /** Starts reading the store for as long as requests are open and `wanted` holds, unless that is under way. */
  poll(conversation: string, store: Store, wanted: () => boolean): Promise<void> | undefined {
    const needed = (): boolean => this.open.has(conversation) && wanted();
    if (this.polled.has(conversation) || !needed()) return undefined;
    const loop = async (): Promise<void> => {
      for (let ms = FIRST_POLL_MS; ; ms = Math.min(ms * 2, MAX_POLL_MS)) {
        await delay(ms);
        if (!needed()) return;
        const seen = this.watch(conversation);
        const stored = await store.read(conversation);
        seen({ state: readState(stored), inbox: stored.inbox });
      }
    };
    this.polled.add(conversation);
    return loop().finally(() => this.polled.delete(conversation));
  }
}
