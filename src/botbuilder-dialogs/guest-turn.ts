import { randomBytes } from 'node:crypto';
import type { BotState, TurnContext } from 'botbuilder';
import { z } from 'zod';
import type { Dialog } from '../../dialogs/dialog.js';
import { endWait } from '../../dialogs/engine/journal.js';
import type { ReplayResult } from '../../dialogs/engine/replay.js';
import { Steps } from '../../dialogs/engine/steps.js';
import { CancelledError, isFault, MisuseError } from '../../dialogs/errors.js';
import type { CompleteLanguage } from '../../dialogs/languages/language.js';
import type { Reply, ReplyActivity } from '../../dialogs/message.js';
import { commandIn } from '../../dialogs/stack/hear.js';
import { jsonSchema, layerSchema, type Layer } from '../../dialogs/stack/layer.js';
import { Stack } from '../../dialogs/stack/stack.js';
import { parseActivity } from '../channels/activity.js';
import { render } from '../channels/render.js';
import { isGroup, senderOf } from '../channels/sender.js';
import { stepServices } from '../services/step-services.js';
import { after } from '../turns/after.js';
import { eventOf } from '../turns/intake/event-of.js';
import { exchangeToken, signInFailureIn } from '../turns/intake/single-sign-on.js';
import type { MessageEvent } from '../turns/stored/event.js';
import { hearMessage, messageIn } from '../turns/turn/hear-message.js';
import { clickSchema, receiptSchema, type Receipt } from '../turns/stored/state.js';
import { stateMemory } from './state-memory.js';

/** What lies in botbuilder's dialog state. */
export const keptSchema = z.object({
  options: jsonSchema,
  layers: z.array(layerSchema),
  locale: z.string(),
  chosenLocale: z.string().optional(),
  timeZone: z.string(),
  lastClick: clickSchema.optional(),
});
export type Kept = z.infer<typeof keptSchema>;

interface Surroundings {
  root: () => Dialog<unknown>;
  languageOf: (locale: string) => CompleteLanguage;
  userState?: BotState;
  conversationState?: BotState;
  warn: (error: unknown) => void;
}

function noTimers(): never {
  throw new MisuseError(
    'Timers (ctx.sleep, ctx.schedule, the timeout of a wait) cannot work inside a DialogSet, which runs only ' +
      'when an activity comes. Run this dialog in a turnwise Bot, and call the others with BotbuilderDialog.',
  );
}

const isTimed = ({ state }: Layer): boolean =>
  state.is === 'sleeping' || (state.is === 'waiting' && (state.deadline ?? state.timeoutMs) !== undefined);

/** One turn of a turnwise dialog inside a botbuilder bot. It changes `kept` in place. */
export class GuestTurn {
  /** Set if the dialog returned. */
  result?: { value: unknown };
  private readonly stack: Stack;
  private readonly event?: MessageEvent;
  private readonly outbox: ReplyActivity[] = [];
  private readonly receipt: Receipt = { entry: '', at: 0, replies: [] };
  private failure?: { error: unknown };
  private cancelledBy?: 'person' | 'bot';
  private silent = false;

  constructor(
    private readonly context: TurnContext,
    private readonly kept: Kept,
    around: Surroundings,
  ) {
    const now = new Date();
    const activity = parseActivity(context.activity);
    const event = eventOf(activity, context.activity, {}, now.getTime());
    if (event?.kind === 'message') this.event = event;
    const { id: user, locale = kept.locale, timeZone = kept.timeZone } = senderOf(activity);
    Object.assign(kept, { locale, timeZone });

    this.stack = new Stack({
      address: { channel: activity.channelId, conversation: activity.conversation.id, user },
      inGroup: isGroup(activity.conversation),
      get locale() {
        return kept.chosenLocale ?? locale;
      },
      timeZone,
      get language() {
        return around.languageOf(kept.chosenLocale ?? locale);
      },
      // The bot around it has its own idea of the person's locale, so the choice lasts only as long as the dialog.
      setLocale: (chosen) => {
        kept.chosenLocale = chosen;
        return Promise.resolve();
      },
      now,
      after,
      steps: new Steps(after),
      hooks: {},
      services: (signal) => stepServices((use) => use(context), signal),
      script: { root: around.root },
      layers: kept.layers,
      // Whose dialog this is was settled by the state that holds it.
      shared: true,
      newRunId: () => randomBytes(12).toString('base64url'),
      send: (reply, question) => this.send(reply, question),
      checkpoint: () => this.flush(),
      ...stateMemory(context, around),
      schedule: noTimers,
      unschedule: noTimers,
      ended: (_, result) => this.ended(result),
      warn: around.warn,
      setAside: (_, error) => around.warn(error),
    });
  }

  async begin(): Promise<void> {
    const { event, stack } = this;
    await stack.start({ kind: 'root' }, event && !event.signIn ? messageIn(event, stack.host) : undefined);
    await this.finish();
  }

  async hear(): Promise<void> {
    const { context, receipt, stack } = this;
    const { host } = stack;
    const warn = (error: unknown): void => host.warn(error, 'signing in');
    const failure = signInFailureIn(context);
    if (failure) warn(failure);
    const exchanged = this.event && (await exchangeToken(context, this.event, warn));
    const event = exchanged ? exchanged.signedIn?.event : this.event;
    if (event) {
      if ((await commandIn(host, messageIn(event, host))) === 'cancel') this.cancelledBy = 'person';
      await hearMessage(stack, { receipt, cards: [], person: this.kept }, event);
    }
    if (context.activity.type === 'invoke' && (this.event ?? failure))
      this.outbox.push({
        type: 'invokeResponse',
        value: exchanged?.response ?? receipt.invoke ?? { status: 200 },
      });
    await this.finish();
  }

  async askAgain(): Promise<void> {
    const { stack } = this;
    const layer = stack.listener;
    const journal = layer && stack.open(layer);
    if (journal) stack.askAgain(layer, journal);
    await this.flush();
  }

  /** Cancels the open question, so that `finally` blocks run. Whoever cancels has told the person. */
  async dismiss(): Promise<void> {
    const { stack } = this;
    const layer = stack.listener;
    const journal = layer && stack.open(layer);
    if (!journal) return;
    this.cancelledBy = 'bot';
    endWait(journal, { error: new CancelledError() });
    await stack.play(layer, journal);
    await this.finish();
  }

  private send(reply: Reply, question?: string): void {
    if (this.silent) return;
    if (typeof reply !== 'string' && reply.type === 'invokeResponse') {
      this.receipt.invoke = receiptSchema.shape.invoke.safeParse(reply.value).data;
      return;
    }
    const { address, language } = this.stack.host;
    for (const { activity } of render(reply, address.channel, language, question)) this.outbox.push(activity);
  }

  private ended(result: ReplayResult): void {
    if (result.status === 'done') this.result = result;
    if (result.status !== 'failed') return;
    if (isFault(result.error)) {
      // A turn that throws is not saved, so a broken dialog could otherwise never be cancelled.
      if (this.cancelledBy) this.stack.host.warn(result.error, 'cancelling');
      else this.failure = result;
    }
    // Telling the person of an error is for the adapter's `onTurnError`.
    this.silent = this.cancelledBy === 'bot' || this.failure !== undefined;
  }

  private async finish(): Promise<void> {
    if (this.kept.layers.some(isTimed)) noTimers();
    await this.flush();
    if (this.failure) throw this.failure.error;
  }

  private async flush(): Promise<void> {
    for (const activity of this.outbox.splice(0)) await this.context.sendActivity(activity);
  }
}
