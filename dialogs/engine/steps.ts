import { AsyncLocalStorage } from 'node:async_hooks';
import { CancelledError, MisuseError, TimeoutError } from '../errors.js';
import type { StepOptions } from '../step.js';
import { failure, type Outcome } from './outcome.js';
import { encode } from './values.js';

const DEFAULT_TIMEOUT_MS = 60_000;
const DEFAULT_RETRY_DELAY_MS = 200;

/** Calls back after a delay, unless the function that it returns is called first. */
export type After = (ms: number, callback: () => void) => () => void;

export interface Work extends StepOptions {
  key: string;
  /** Names the step in errors. */
  label: string;
  /** It may be undoing something, so a cancel leaves it alone. */
  mustFinish: boolean;
  attempt(signal: AbortSignal): unknown;
}

const inside = new AsyncLocalStorage<{ steps: Steps; label: string; signal: AbortSignal; done: boolean }>();
let attemptsRunning = 0;

/** Runs one turn's outside work. It outlives a replay, so a turn that is retried repeats none of it. */
export class Steps {
  private readonly outcomes = new Map<string, Promise<Outcome>>();
  private readonly shared = new Map<object, Map<string, Promise<unknown>>>();
  private readonly running = new Map<AbortController, Work>();

  constructor(
    private readonly after: After,
    /** The outcomes of the steps that changed something, by key. A turn that another process has left begins with some. */
    readonly effects: Record<string, Outcome> = {},
  ) {}

  get busy(): boolean {
    return this.running.size > 0;
  }

  /** The label of the step whose code is calling. */
  get caller(): string | undefined {
    const step = inside.getStore();
    return step?.steps === this && !step.done && !step.signal.aborted ? step.label : undefined;
  }

  /** Rejects only with a `MisuseError`; the work's own failure is an outcome. */
  run(work: Work): Promise<Outcome> {
    const outcome = this.outcomes.get(work.key) ?? this.once(work);
    this.outcomes.set(work.key, outcome);
    return outcome;
  }

  /** Asks a service the same question once in a turn, however many steps want the answer. */
  share<Answer>(service: object, question: string, ask: () => Promise<Answer>): Promise<Answer> {
    const answers = this.shared.get(service) ?? new Map<string, Promise<unknown>>();
    const answer =
      answers.get(question) ??
      ask().catch((error: unknown) => {
        answers.delete(question);
        throw error;
      });
    this.shared.set(service, answers.set(question, answer));
    return answer as Promise<Answer>;
  }

  /** Fails the running steps at once, whether or not they heed their signal. */
  abort(reason: Error = new CancelledError()): void {
    for (const step of this.running.keys()) step.abort(reason);
  }

  /** The same for a person's "cancel", which spares the steps that must finish. Says whether it met any other. */
  cancel(): boolean {
    const open = [...this.running].filter(([, { mustFinish }]) => !mustFinish);
    for (const [step] of open) step.abort(new CancelledError());
    return open.length > 0;
  }

  private async once(work: Work): Promise<Outcome> {
    if (work.readOnly) return this.withRetries(work);
    return (this.effects[work.key] ??= await this.withRetries(work));
  }

  private async withRetries(work: Work): Promise<Outcome> {
    const { attempts = 1, delayMs = DEFAULT_RETRY_DELAY_MS, when = (): boolean => true } = work.retry ?? {};
    const step = new AbortController();
    this.running.set(step, work);
    try {
      for (let attempt = 1; ; attempt++) {
        try {
          return {
            value: encode(await this.attempt(work, step.signal), () => `The result of ${work.label}`),
          };
        } catch (error) {
          if (error instanceof MisuseError || step.signal.aborted || attempt >= attempts || !when(error))
            throw error;
        }
        await this.pause(delayMs * 2 ** (attempt - 1), step.signal);
      }
    } catch (error) {
      if (error instanceof MisuseError) throw error;
      return failure(error);
    } finally {
      this.running.delete(step);
    }
  }

  private async attempt(work: Work, stepSignal: AbortSignal): Promise<unknown> {
    stepSignal.throwIfAborted();
    const { label, timeoutMs = DEFAULT_TIMEOUT_MS } = work;
    const attempt = new AbortController();
    const { signal } = attempt;
    const abort = (): void => attempt.abort(stepSignal.reason);
    stepSignal.addEventListener('abort', abort);
    const stopTimer = this.after(timeoutMs, () => {
      attempt.abort(new TimeoutError(`Gave up on ${label} after ${timeoutMs} ms.`));
    });
    const marker = { steps: this, label, signal, done: false };
    attemptsRunning++;
    try {
      return await new Promise((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason as Error));
        Promise.resolve(inside.run(marker, () => work.attempt(signal))).then(resolve, reject);
      });
    } finally {
      marker.done = true;
      stopTimer();
      stepSignal.removeEventListener('abort', abort);
      // While enabled, it slows every promise in the process on Node 20 and 22.
      if (--attemptsRunning === 0) inside.disable();
    }
  }

  private async pause(ms: number, signal: AbortSignal): Promise<void> {
    await new Promise<void>((resolve) => {
      const stop = this.after(ms, resolve);
      signal.addEventListener('abort', () => {
        stop();
        resolve();
      });
    });
  }
}
