import type { Lease } from '../../stores/store.js';
import { logFailure } from '../log.js';
import type { Runtime } from '../runtime.js';
import type { LockTime } from './lock-time.js';

export const SWEEP_MS = 200;
const BATCH = 32;
/** Before every wake-up time, so that a claim gets expired locks only. */
const NOTHING_DUE = -1;

interface Crew {
  /** How many more conversations a sweep may start on. */
  room(): number;
  take(lease: Lease): Promise<void>;
}

/** Finds the conversations that need work though no activity came: a timer is due, a reply waits, or a holder died. */
export class Sweeper {
  private claiming: Promise<unknown> = Promise.resolve();
  private tickedAt = performance.now();
  private state: 'idle' | 'sweeping' = 'idle';
  private isFailing = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly lockTime: LockTime,
    private readonly crew: Crew,
  ) {}

  /** To be called every `SWEEP_MS`. */
  async tick(): Promise<void> {
    this.lockTime.noteDelay(performance.now() - this.tickedAt - SWEEP_MS);
    this.tickedAt = performance.now();
    if (this.state === 'sweeping') return;
    this.state = 'sweeping';
    try {
      await this.sweep();
      this.isFailing = false;
    } catch (error) {
      // Once for an outage, not five times a second.
      if (!this.isFailing) logFailure(this.runtime.logger, undefined, error, 'looking for due work');
      this.isFailing = true;
    } finally {
      this.state = 'idle';
    }
  }

  /** Gives how many conversations it started on. */
  async sweep(): Promise<number> {
    await this.runtime.checkName();
    const found = await this.claim(this.runtime.now(), Math.min(BATCH, this.crew.room()));
    return found + (found === BATCH ? await this.sweep() : 0);
  }

  /** Takes the expired locks now, room or not, since some may be this process's own. */
  async reclaim(): Promise<void> {
    while ((await this.claim(NOTHING_DUE, BATCH)) === BATCH);
    await this.claiming;
  }

  private async claim(now: number, limit: number): Promise<number> {
    if (limit <= 0) return 0;
    const { lockTime, runtime, crew } = this;
    const taken = lockTime
      .timed(runtime.store.claim({ now, limit, lockMs: lockTime.ms }))
      .then((leases) => Promise.all(leases.map((lease) => crew.take(lease))));
    this.claiming = Promise.allSettled([this.claiming, taken]).then(() => undefined);
    return (await taken).length;
  }
}
