import type { Logger } from 'pino';
import { logFailure } from './log.js';

/** Work that nobody awaits where it starts: it can be waited for as a whole, and its failures are logged. */
export class Background {
  private readonly running = new Set<Promise<unknown>>();

  constructor(
    private readonly logger: Logger,
    private readonly conversation?: string,
  ) {}

  /** For work whose failure its caller handles. */
  track<Result>(work: Promise<Result>): Promise<Result> {
    const tracked = work.finally(() => this.running.delete(tracked));
    this.running.add(tracked);
    return tracked;
  }

  spawn(doing: string, work: Promise<unknown>, conversation = this.conversation): void {
    this.track(work).catch((error: unknown) => logFailure(this.logger, conversation, error, doing));
  }

  async settled(): Promise<void> {
    while (this.running.size > 0) await Promise.allSettled(this.running);
  }
}
