import type { BotState } from 'botbuilder';
import * as botbuilder from 'botbuilder-dialogs';
import { z } from 'zod';
import { dialogFrom } from '../../dialogs/dialog-from.js';
import { Dialog, type DialogContext, type LoopOutcome } from '../../dialogs/dialog.js';
import { CancelledError } from '../../dialogs/errors.js';
import type { Message, ReplyActivity } from '../../dialogs/message.js';
import type { Step } from '../../dialogs/step.js';
import { collectingContext } from './collecting-context.js';
import { withTurnContext } from '../services/with-turn-context.js';

export interface BotbuilderDialogSettings<Result> {
  /** What its `beginDialog` gets. */
  options?: object;
  /** The dialogs that it begins by id, such as a waterfall's prompts. A `ComponentDialog` has its own. */
  dialogs?: readonly botbuilder.Dialog[];
  /** The `UserState` and the like whose properties it changes. They are saved after each of its turns. */
  state?: readonly BotState[];
  /**
   * Checks or converts what it ends with. This runs in the step of its last turn, and only what it
   * returns is stored. Without it, the result of an `OAuthPrompt` comes without the token.
   */
  result?: (value: unknown, step: Step) => Result | Promise<Result>;
}

/** What passes from one of its turns to the next. Before the first there is no `stack`. */
interface Between {
  stack?: botbuilder.DialogInstance[];
  question?: ReplyActivity;
}

type Action = (dc: botbuilder.DialogContext) => Promise<botbuilder.DialogTurnResult<unknown>>;

const tokenSchema = z.looseObject({ connectionName: z.string(), token: z.string() });
const suggestionsSchema = z.object({
  actions: z.array(z.object({ type: z.literal('imBack'), value: z.string() })),
});

const currentMessage = dialogFrom(async (ctx) => {
  const message = ctx.forwarded ? await ctx.receive('message') : undefined;
  return message?.signIn ? undefined : message;
});

function withoutToken(value: unknown): unknown {
  const response = tokenSchema.safeParse(value).data;
  return response ? { ...response, token: undefined } : value;
}

/** With its buttons as `choices`, so that one labelled "Cancel" or "Back" is an answer and not a command. */
function questionIn(replies: ReplyActivity[]): ReplyActivity | undefined {
  const question = replies.findLast(({ type }) => type === 'message');
  const actions = suggestionsSchema.safeParse(question?.suggestedActions).data?.actions;
  if (!question || !actions) return question;
  const { text, attachments, speak } = question;
  return { text, attachments, speak, choices: actions.map(({ value }) => value) };
}

/** A dialog of botbuilder-dialogs, to be called from turnwise. Each of its turns is one step. */
export class BotbuilderDialog<Result = unknown> extends Dialog<Result> {
  override readonly version: string;

  constructor(
    private readonly dialog: botbuilder.Dialog,
    private readonly settings: BotbuilderDialogSettings<Result> = {},
  ) {
    super();
    if (!(dialog instanceof botbuilder.Dialog))
      throw new TypeError(
        'BotbuilderDialog takes a dialog of botbuilder-dialogs, such as a WaterfallDialog.',
      );
    this.version = dialog.id;
  }

  async run(ctx: DialogContext): Promise<Result> {
    // A forwarded message begins the dialog, and must not also answer its first question.
    if (ctx.forwarded) await ctx.receive('forwarded');
    return ctx.loop<Between, Result>('turns', {}, (ctx, between) => this.round(ctx, between));
  }

  private async round(ctx: DialogContext, between: Between): Promise<LoopOutcome<Between, Result>> {
    const { dialog, settings } = this;
    const message = await (between.stack
      ? this.answer(ctx, between)
      : ctx.forward('opening', currentMessage));
    const { status, result, stack, replies } = await this.turn(ctx, 'turn', between, message, (dc) =>
      between.stack ? dc.continueDialog() : dc.beginDialog(dialog.id, settings.options),
    );
    if (status === botbuilder.DialogTurnStatus.cancelled) throw new CancelledError();
    if (stack.length === 0) return { done: result as Result };
    return { next: { stack, question: questionIn(replies) ?? between.question } };
  }

  private async answer(ctx: DialogContext, between: Between): Promise<Message> {
    try {
      // Such dialogs answer "help" themselves.
      return await ctx.receive('message', { question: between.question, help: false, signIn: true });
    } catch (error) {
      if (error instanceof CancelledError)
        await this.turn(ctx, 'cancel', between, undefined, (dc) => dc.cancelAllDialogs());
      throw error;
    }
  }

  private async turn(
    ctx: DialogContext,
    name: string,
    { stack = [] }: Between,
    message: Message | undefined,
    act: Action,
  ): Promise<Required<Pick<Between, 'stack'>> & Awaited<ReturnType<Action>> & { replies: ReplyActivity[] }> {
    const { dialogs = [], state = [], result: convert = withoutToken } = this.settings;
    const turn = await ctx.step(name, (step) =>
      withTurnContext(step, async (lent) => {
        const replies: ReplyActivity[] = [];
        const context = await collectingContext(lent, message, replies);
        const set = new botbuilder.DialogSet();
        for (const dialog of [this.dialog, ...dialogs]) set.add(dialog);
        const dc = new botbuilder.DialogContext(set, context, { dialogStack: stack });

        const { status, result } = await act(dc).catch((error: unknown) => {
          // The wrapper holds the whole dialog state, which is not for the log.
          throw error instanceof botbuilder.DialogContextError && error.error instanceof Error
            ? error.error
            : error;
        });
        for (const botState of state) await botState.saveChanges(context);
        const ended = dc.stack.length === 0 && status !== botbuilder.DialogTurnStatus.cancelled;
        return {
          status,
          // The copy of a class's instance is a plain object, which the journal takes.
          result: ended ? structuredClone(await convert(result, step)) : undefined,
          // As botbuilder's storages keep it.
          stack: JSON.parse(JSON.stringify(dc.stack)) as typeof stack,
          replies,
        };
      }),
    );
    // Unless the dialog answers the invoke itself, Teams is told to fall back on its sign-in card.
    if (message?.signIn?.type === 'invoke') ctx.send({ type: 'invokeResponse', value: { status: 412 } });
    for (const reply of turn.replies) ctx.send(reply);
    return turn;
  }
}
