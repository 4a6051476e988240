import { Dialog, type Asks, type Claim, type Claiming, type DialogContext } from '../dialog.js';
import { MisuseError, TooManyAttemptsError } from '../errors.js';
import type { Message, Reply } from '../message.js';
import type { AnswerContext, Problem, Verdict } from './answers/answer.js';
import { validate, type Validator } from './validate.js';

export interface PromptOptions<Value> {
  /** Said in place of the built-in explanation when an answer is not understood. */
  retry?: Reply;
  /** How many answers to try before throwing `TooManyAttemptsError`. No limit by default. */
  attempts?: number;
  /** Runs once for each answer that was understood, and never on replay. */
  validate?: Validator<Value>;
  /** For all attempts together, from when the question goes out. Then the prompt throws `TimeoutError`. */
  timeoutMs?: number;
  /** What "help" says at this question. */
  help?: Reply;
  /** Change it when the question's meaning changes, so that live conversations are asked again. */
  version?: string | number;
}

/** One attempt at a question: what to send, and how to read the answer. */
export interface Asking<Value> {
  question: Reply;
  judge: (message: Message, context: AnswerContext) => Verdict<Value> | Promise<Verdict<Value>>;
  /**
   * Tells answers from digressions, outside any replay, so it must not use the dialog's context. By default it goes
   * by `judge`.
   */
  claim?: (message: Message, context: AnswerContext) => Claim | undefined;
  /** The question stays open on the screen, so a failed attempt does not send it again. */
  sentOnce?: boolean;
  /** The question with the last attempt's `partial` filled in. */
  filled?: (partial: string) => Reply;
}

export const textOf = (reply: Reply): string | undefined => (typeof reply === 'string' ? reply : reply.text);

export const claimOf = (verdict: Verdict<unknown>): Claim | undefined =>
  'value' in verdict ? { sure: !verdict.wordy, rest: verdict.rest } : undefined;

export function sayWayOut(ctx: DialogContext): void {
  const {
    cancel: [word],
    wayOut,
  } = ctx.language.repair;
  const hint = word === undefined ? '' : wayOut(word);
  if (hint !== '') ctx.send(hint);
}

const ROLES = new Map<string, Asks['role']>([
  ['confirm', 'confirms'],
  ['summary', 'confirms'],
  ['choice', 'decides'],
  ['multiChoice', 'decides'],
  ['card', 'decides'],
]);

export function checkLimits(
  kind: string,
  { attempts = 1, timeoutMs = 1 }: Pick<PromptOptions<never>, 'attempts' | 'timeoutMs'>,
): void {
  if (!(attempts >= 1 && Math.floor(attempts) === attempts)) {
    throw new MisuseError(`prompt.${kind}: attempts must be a whole number from 1 up, not ${attempts}.`);
  }
  if (!(timeoutMs > 0 && Number.isFinite(timeoutMs))) {
    throw new MisuseError(
      `prompt.${kind}: timeoutMs must be a positive number, not ${timeoutMs}. Leave it out for no limit.`,
    );
  }
}

export class PromptDialog<Value> extends Dialog<Value> {
  override readonly asksOneQuestion = true;
  override readonly version: string;
  /** @internal */
  override readonly asks: Asks;

  constructor(
    readonly kind: string,
    readonly options: PromptOptions<Value>,
    /** Tells this question from others under the same name, where the app chooses that name. */
    readonly question: unknown,
    readonly prepare: (ctx: DialogContext) => Asking<Value> | Promise<Asking<Value>>,
  ) {
    super();
    const { version } = options;
    checkLimits(kind, options);
    this.version = version === undefined ? kind : `${kind}:${version}`;
    this.asks = { question, role: ROLES.get(kind) ?? 'informs' };
  }

  async run(ctx: DialogContext): Promise<Value> {
    const { attempts = Infinity, retry, help, timeoutMs } = this.options;
    let start: Partial<Problem> = {};
    if (ctx.forwarded) {
      const verdict = await this.#read(ctx, await this.prepare(ctx), await ctx.receive('forwarded'));
      if ('value' in verdict) return verdict.value;
      // It was not meant as an answer, so it gets a comment only if it was one and was refused.
      start = verdict.refused ? verdict : { partial: verdict.partial };
    }
    const timeout = timeoutMs === undefined ? undefined : { afterMs: timeoutMs };

    return ctx.loop<Partial<Problem> & { failed: number }, Value>(
      'attempt',
      { ...start, failed: 0 },
      async (ctx, last) => {
        const asking = await this.prepare(ctx);
        const question = (last.partial !== undefined && asking.filled?.(last.partial)) || asking.question;
        if (last.problem !== undefined)
          ctx.send(last.refused || last.failed === 0 ? last.problem : (retry ?? last.problem));
        if (last.failed > 1) sayWayOut(ctx);
        if (last.failed === 0 || !asking.sentOnce) ctx.send(question);

        const claim: Claiming = async (message) => {
          const context = contextOf(ctx, asking, message, last.partial);
          return asking.claim
            ? asking.claim(message, context)
            : claimOf(await asking.judge(message, context));
        };
        const message = await ctx.receive('answer', {
          question,
          help,
          claim,
          timeout,
          overAllAttempts: true,
        });
        const verdict = await this.#read(ctx, asking, message, last.partial);
        if ('value' in verdict) return { done: verdict.value };

        const failed = last.failed + 1;
        if (failed >= attempts) throw new TooManyAttemptsError(failed);
        return { next: { ...verdict, failed } };
      },
    );
  }

  async #read(
    ctx: DialogContext,
    asking: Asking<Value>,
    message: Message,
    partial?: string,
  ): Promise<Verdict<Value>> {
    const context = contextOf(ctx, asking, message, partial);
    const verdict = await asking.judge(message, context);
    const validator = this.options.validate;
    // A skipped question has no value to check.
    if (!validator || 'problem' in verdict || verdict.value === undefined) return verdict;
    const checked = await ctx.step(
      'validate',
      (step) => validate(verdict.value, validator, step, context.wording),
      {
        readOnly: true,
      },
    );
    return 'value' in checked ? checked : { ...checked, refused: true, partial: verdict.partial };
  }
}

function contextOf(
  ctx: DialogContext,
  { question }: Asking<unknown>,
  { locale, timeZone, timestamp }: Message,
  partial?: string,
): AnswerContext {
  return {
    locale,
    timeZone,
    now: timestamp,
    wording: ctx.language.prompts,
    question: textOf(question),
    partial,
  };
}
