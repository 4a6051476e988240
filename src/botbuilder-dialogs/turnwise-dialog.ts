import type { BotState, TurnContext } from 'botbuilder';
import * as botbuilder from 'botbuilder-dialogs';
import { dialogFrom } from '../../dialogs/dialog-from.js';
import type { Dialog } from '../../dialogs/dialog.js';
import { decode, encode } from '../../dialogs/engine/values.js';
import type { CompleteLanguage, Languages } from '../../dialogs/languages/language.js';
import { languagePicker } from '../../dialogs/languages/picker.js';
import { layersFromFormat1 } from '../turns/stored/format-1.js';
import { fromRecord, NewerFormatError, toRecord } from '../turns/stored/format.js';
import { GuestTurn, keptSchema, type Kept } from './guest-turn.js';

export interface TurnwiseDialogSettings {
  /** Gives the dialog's first `receive` the message that began it, as an `IntentDialog` wants. */
  forward?: boolean;
  /** Where remembered values of each scope are kept. The bot saves these, as it does now. */
  userState?: BotState;
  conversationState?: BotState;
  /** As for `Bot`. */
  languages?: Languages;
  locale?: string;
  timeZone?: string;
}

type Instance = botbuilder.DialogInstance<{ turnwise?: string }>;

/** A turnwise dialog as one of botbuilder-dialogs, for a `DialogSet`. Its journal lies in their dialog state. */
export class TurnwiseDialog<Result, Options extends object | void = void> extends botbuilder.Dialog {
  private readonly languageOf: (locale: string) => CompleteLanguage;

  /** `create` is called on every turn, with the options that the dialog was begun with. */
  constructor(
    id: string,
    private readonly create: (options: Options) => Dialog<Result>,
    private readonly settings: TurnwiseDialogSettings = {},
  ) {
    super(id);
    if (typeof create !== 'function')
      throw new TypeError(
        "TurnwiseDialog must make the dialog, as in new TurnwiseDialog('id', () => new Mine()).",
      );
    // Throws a RangeError that names a bad locale or zone.
    Intl.DateTimeFormat(settings.locale, { timeZone: settings.timeZone });
    this.languageOf = languagePicker(settings.languages);
  }

  /** `dc.beginDialog`, with the options' type checked. */
  begin(dc: botbuilder.DialogContext, options: Options): Promise<botbuilder.DialogTurnResult<unknown>> {
    return dc.beginDialog(this.id, options as object | undefined);
  }

  /** The result with its type, in the waterfall step after the one that began this dialog. */
  resultOf(step: { readonly result?: unknown }): Result {
    return step.result as Result;
  }

  override async beginDialog(
    dc: botbuilder.DialogContext,
    options?: object,
  ): Promise<botbuilder.DialogTurnResult<unknown>> {
    const { locale = 'en-US', timeZone = 'UTC' } = this.settings;
    // A waterfall's options are often a class's instance, which its own storage would flatten too.
    const stored = encode(structuredClone(options), () => `The options of the dialog "${this.id}"`);
    return this.play(dc, { options: stored, layers: [], locale, timeZone }, (turn) => turn.begin());
  }

  override async continueDialog(dc: botbuilder.DialogContext): Promise<botbuilder.DialogTurnResult<unknown>> {
    const kept = this.read(dc.activeDialog as Instance);
    if (kept?.layers.length) return this.play(dc, kept, (turn) => turn.hear());
    await dc.context.sendActivity(this.languageOf(dc.context.activity.locale ?? 'en').notices.unreadable);
    return dc.cancelAllDialogs();
  }

  /** Another dialog was begun on top of this one, and has ended. */
  override async resumeDialog(dc: botbuilder.DialogContext): Promise<botbuilder.DialogTurnResult<unknown>> {
    await this.repromptDialog(dc.context, dc.activeDialog as Instance);
    return { status: botbuilder.DialogTurnStatus.waiting };
  }

  override async repromptDialog(
    context: TurnContext,
    instance: botbuilder.DialogInstance<object>,
  ): Promise<void> {
    const kept = this.read(instance);
    if (kept) await this.turn(context, kept).askAgain();
  }

  override async endDialog(context: TurnContext, instance: botbuilder.DialogInstance<object>): Promise<void> {
    const kept = this.read(instance, { ending: true });
    if (kept?.layers.length) await this.turn(context, kept).dismiss();
  }

  private async play(
    dc: botbuilder.DialogContext,
    kept: Kept,
    act: (turn: GuestTurn) => Promise<void>,
  ): Promise<botbuilder.DialogTurnResult<unknown>> {
    const { state } = dc.activeDialog as Instance;
    const turn = this.turn(dc.context, kept);
    await act(turn);
    state.turnwise = toRecord(kept);
    if (kept.layers.length > 0) return { status: botbuilder.DialogTurnStatus.waiting };
    // Without a result the next waterfall step must not run.
    return turn.result ? dc.endDialog(turn.result.value) : dc.cancelAllDialogs();
  }

  private turn(context: TurnContext, kept: Kept): GuestTurn {
    const { forward, userState, conversationState } = this.settings;
    return new GuestTurn(context, kept, {
      root: () =>
        dialogFrom((ctx) =>
          ctx[forward ? 'forward' : 'call'](this.id, this.create(decode(kept.options) as Options)),
        ),
      languageOf: this.languageOf,
      userState,
      conversationState,
      warn: (error) => this.warn(error),
    });
  }

  /** A newer version's record is refused, so that it is left as it is, unless the bot is cancelling it. */
  private read({ state }: Instance, { ending = false } = {}): Kept | undefined {
    if (state.turnwise === undefined) return undefined;
    try {
      return fromRecord(state.turnwise, keptSchema, `The stored dialog "${this.id}"`, (old) => ({
        ...old,
        layers: layersFromFormat1((old as Partial<Kept>).layers),
      }));
    } catch (error) {
      if (error instanceof NewerFormatError && !ending) throw error;
      this.warn(error);
      state.turnwise = undefined;
      return undefined;
    }
  }

  private warn(error: unknown): void {
    const exception = error instanceof Error ? error : new Error(String(error));
    this.telemetryClient.trackException({ exception });
  }
}
