import { checkLayout } from '../layout.js';
import type { Connection, Driver, Reply } from './driver.js';

/** Timers may fire a millisecond early. */
const TIMER_SLACK_MS = 2;

type Send = (connection: Connection, deadline: number) => Promise<Reply>;

/**
 * Gives each call a time limit that the server enforces too. A command can sit in the network long after
 * its sender gave up, and an old commit that then landed would undo newer ones. So each carries a deadline,
 * and a call whose fate is unknown does not reject until that has passed: rejected means over.
 */
export class Caller {
  /** The server's clock minus `performance.now()`, never overestimated. The machines' clocks need not agree. */
  #offset = -Infinity;
  #latest = -Infinity;

  constructor(private readonly driver: Driver) {}

  /** The time limit counts from `since`, by `performance.now()`. */
  async call(timeoutMs: number, since: number, send: Send): Promise<Reply> {
    const end = since + timeoutMs;
    if (performance.now() >= end) throw new Error(`no answer within ${timeoutMs} ms.`);
    const reply = await this.#attempt(timeoutMs, end, send);
    checkLayout(reply.layout);
    if (reply.late) throw new Error(`the call did not reach it within ${timeoutMs} ms.`);
    return reply;
  }

  /** The server's time. It stands still, rather than go back, when the offset is corrected. */
  now(): number {
    return (this.#latest = Math.max(this.#latest, Math.floor(performance.now() + this.#offset)));
  }

  #attempt(timeoutMs: number, end: number, send: Send): Promise<Reply> {
    let held: Connection | undefined;
    let expired = false;
    let failure: Error | undefined;
    const release = (suspect: boolean): void => {
      held?.release(suspect);
      held = undefined;
    };

    return new Promise((resolve, reject) => {
      const expire = (): void => {
        expired = true;
        reject(failure ?? new Error(`no answer within ${timeoutMs} ms.`));
        release(true);
      };
      // If this process was the one that stalled, the answer is waiting, and is read before `setImmediate`.
      const timer = setTimeout(() => setImmediate(expire), Math.max(1, Math.ceil(end - performance.now())));

      const exchange = async (): Promise<void> => {
        held = await this.driver.connect();
        if (expired) return release(false);
        const sentAt = performance.now();
        const reply = await send(held, end - TIMER_SLACK_MS + this.#offset);
        this.#learnOffset(reply.clock - performance.now(), reply.clock - sentAt);
        clearTimeout(timer);
        release(false);
        resolve(reply);
      };
      exchange().catch((error: unknown) => {
        failure = error instanceof Error ? error : new Error(String(error));
        const over = !held || this.driver.isAnswer(error);
        // After a failover, an answer such as "read-only" is cured only by connecting anew.
        release(true);
        if (!over) return;
        clearTimeout(timer);
        reject(failure);
      });
    });
  }

  #learnOffset(atLeast: number, atMost: number): void {
    if (this.#offset < atLeast || this.#offset > atMost) this.#offset = atLeast;
  }
}
