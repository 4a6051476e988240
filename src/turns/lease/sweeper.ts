import type { Lease } from '../../stores/store.js';
import type { Background } from '../background.js';
import type { Runtime } from '../runtime.js';
import type { LockTime } from './lock-time.js';

const SWEEP_MS = 200;
const BATCH = 32;
/** Before every wake-up time, so that a claim gets expired locks only. */
const NOTHING_DUE = -1;

interface Crew {
  background: Background;
  /** How many more conversations a sweep may start on. */
  room(): number;
  take(lease: Lease): Promise<void>;
}

/** Finds the conversations that need work though no activity came: a timer is due, a reply waits, or a holder died. */
export class Sweeper {
  private claiming: Promise<unknown> = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private isSweeping = false;
  private isFailing = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly lockTime: LockTime,
    private readonly crew: Crew,
  ) {}

  /** Sweeps until `stop`, at random intervals: in step with another process, it would come first every time. */
  start(): void {
    const ms = SWEEP_MS * (0.5 + Math.random());
    const dueAt = performance.now() + ms;
    this.timer = setTimeout(() => {
      this.lockTime.noteDelay(performance.now() - dueAt);
      this.start();
      if (!this.isSweeping) this.crew.background.spawn('looking for due work', this.sweepQuietly());
    }, ms).unref();
  }

  stop(): void {
    clearTimeout(this.timer);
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

  private async sweepQuietly(): Promise<void> {
    this.isSweeping = true;
    try {
      await this.sweep();
      this.isFailing = false;
    } catch (error) {
      // Once for an outage, not five times a second.
      if (this.isFailing) return;
      this.isFailing = true;
      throw error;
    } finally {
      this.isSweeping = false;
    }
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
