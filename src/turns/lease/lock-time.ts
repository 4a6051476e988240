const MARGIN = 3;
const MEMORY_MS = 60_000;
const MAX_MS = 120_000;

/**
 * How long a lock this process asks for. A lock that runs out under a live process repeats steps and sends as a crash
 * would, so for a minute after the store or the event loop has been slow, locks are long enough to outlast that.
 */
export class LockTime {
  private slowest = { ms: 0, at: 0 };

  constructor(private readonly configuredMs: number) {}

  get ms(): number {
    return Math.max(this.configuredMs, Math.min(Math.ceil(MARGIN * this.slowestMs), MAX_MS));
  }

  noteDelay(ms: number): void {
    if (ms > this.slowestMs) this.slowest = { ms, at: performance.now() };
  }

  /** A call that fails tells of an outage, which a longer lock would only prolong. */
  async timed<Result>(call: Promise<Result>): Promise<Result> {
    const started = performance.now();
    const result = await call;
    this.noteDelay(performance.now() - started);
    return result;
  }

  private get slowestMs(): number {
    return performance.now() - this.slowest.at < MEMORY_MS ? this.slowest.ms : 0;
  }
}
