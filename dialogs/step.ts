import type { StepServices } from './step-services.js';

export interface StepContext {
  /** Aborted on a time-out, on "cancel", and when this process loses the conversation. */
  signal: AbortSignal;
  /** The same on every attempt, crashes included: pass it on as the idempotency key. */
  key: string;
  /** The time of the turn. */
  now: Date;
}

/** What a step's work is given. */
export interface Step extends StepContext, StepServices {}

export interface StepOptions {
  /** For each attempt; 60 seconds by default. */
  timeoutMs?: number;
  /** `attempts` counts the first. The delay, 200 ms by default, doubles each time. */
  retry?: { attempts: number; delayMs?: number; when?: (error: unknown) => boolean };
  /** The step changes nothing outside, so "back" may pass it and a crash may repeat it freely. */
  readOnly?: boolean;
}
