// The token service keeps the tokens, so this dialog never sees one. It shows the sign-in card, and whatever comes
// back (a single sign-on, a code, a "done") is only a reason to ask the service whether the person is signed in now.

import { isRecord } from '../../recognizers/is-record.js';
import { Dialog, type DialogContext, type LoopOutcome, type ReceiveOptions } from '../dialog.js';
import { CancelledError, MisuseError, TooManyAttemptsError } from '../errors.js';
import type { Message } from '../message.js';
import { checkLimits, sayWayOut, type PromptOptions } from './prompt-dialog.js';

export interface SignInOptions extends Omit<PromptOptions<never>, 'validate' | 'version'> {
  /** What the card says above its button. */
  text?: string;
}

function codeIn({ signIn, value, text }: Message): string | undefined {
  if (signIn) return isRecord(value) && typeof value.state === 'string' ? value.state : undefined;
  return /(?<!\d)\d{3} ?\d{3}(?!\d)/.exec(text)?.[0].replace(' ', '');
}

export class SignInDialog extends Dialog {
  override readonly asksOneQuestion = true;
  override readonly version: string;

  constructor(
    private readonly connection: string,
    private readonly options: SignInOptions,
  ) {
    super();
    if (typeof connection !== 'string' || connection === '')
      throw new MisuseError(
        "prompt.signIn takes the name of an OAuth connection, as in prompt.signIn('graph').",
      );
    checkLimits('signIn', options);
    this.version = `signIn:${connection}`;
  }

  async run(ctx: DialogContext): Promise<void> {
    if (ctx.forwarded) await ctx.receive('forwarded');
    if (!(await this.isSignedIn(ctx)))
      await ctx.loop('attempt', 0, (ctx, failed) => this.attempt(ctx, failed));
  }

  private async attempt(ctx: DialogContext, failed: number): Promise<LoopOutcome<number, void>> {
    const { prompts } = ctx.language;
    const {
      text = prompts.signIn,
      retry = prompts.needSignIn,
      attempts = Infinity,
      help,
      timeoutMs,
    } = this.options;
    // A card's link expires, so each attempt has a new one.
    const question = await ctx.step(
      'card',
      ({ edge }) => edge.signInCard(this.connection, { text, label: prompts.signInLabel }),
      { readOnly: true },
    );
    if (failed > 0) ctx.send(retry);
    if (failed > 1) sayWayOut(ctx);
    ctx.send(question);

    const wait: ReceiveOptions = {
      question,
      help,
      timeout: timeoutMs === undefined ? undefined : { afterMs: timeoutMs },
      overAllAttempts: true,
      signIn: true,
      accepts: (message) => codeIn(message) !== undefined,
    };
    const code = codeIn(await ctx.receive('answer', wait));
    if (code === 'CancelledByUser') throw new CancelledError();
    if (await this.isSignedIn(ctx, code)) return { done: undefined };
    if (failed + 1 >= attempts) throw new TooManyAttemptsError(failed + 1);
    return { next: failed + 1 };
  }

  private isSignedIn(ctx: DialogContext, code?: string): Promise<boolean> {
    return ctx.step('check', ({ edge }) => edge.isSignedIn(this.connection, code), { readOnly: true });
  }
}
