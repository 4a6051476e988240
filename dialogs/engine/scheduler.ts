import { MisuseError } from '../errors.js';
import type { Host } from './host.js';

const MAX_RELEASES = 200_000;
const RELEASES_BETWEEN_PAUSES = 1000;
const STALL_MS = 30_000;

/** One result, waiting to be handed to the dialog. */
export interface Release {
  /** The clock when it was recorded; absent for a result that is new. */
  at?: number;
  held?: () => boolean;
  run(): void | Promise<void>;
}

/** Resolves once every promise callback that can run has run. */
const quiet = async (): Promise<void> => {
  await Promise.resolve();
  await new Promise((resolve) => process.nextTick(resolve));
};

/**
 * Hands results to the dialog one at a time, recorded ones in their recorded order. Branches under
 * `Promise.all` therefore interleave on a replay as they did at first, and find their own records.
 */
export class Scheduler {
  private readonly ready: Release[] = [];
  private released = 0;
  private nudged = false;
  private wake?: () => void;

  constructor(private readonly host: Host) {}

  add(release: Release): void {
    this.ready.push(release);
    this.nudge();
  }

  /** The next result to hand over, once the dialog has done all that it can without one. */
  async next(): Promise<Release | undefined> {
    if (++this.released % RELEASES_BETWEEN_PAUSES === 0) {
      await new Promise<void>((resolve) => this.host.after(0, resolve));
    }
    if (this.released > MAX_RELEASES) {
      throw new MisuseError(
        `A dialog went through ${MAX_RELEASES} records in one turn. A loop must end, or wait with ctx.receive or ctx.sleep.`,
      );
    }
    await quiet();
    this.nudged = false;
    let first: Release | undefined;
    for (const release of this.ready) {
      if (release.held?.()) continue;
      if (!first || (release.at ?? Infinity) < (first.at ?? Infinity)) first = release;
    }
    if (first) this.ready.splice(this.ready.indexOf(first), 1);
    return first;
  }

  nudge(): void {
    this.nudged = true;
    this.wake?.();
  }

  /** Waits until something has happened since the last `next`. */
  async idle(): Promise<void> {
    if (!this.nudged) await new Promise<void>((resolve) => (this.wake = resolve));
  }

  /** Waits for a dialog that is awaiting a promise of its own, which may never settle. */
  async stalled(): Promise<void> {
    if (this.nudged) return;
    await new Promise<void>((resolve, reject) => {
      const stop = this.host.after(STALL_MS, () => {
        reject(
          new MisuseError(
            `A dialog has awaited something other than its context for ${STALL_MS / 1000} s. Put outside work in ctx.step.`,
          ),
        );
      });
      this.wake = () => {
        stop();
        resolve();
      };
    });
  }
}
