import { randomUUID } from 'node:crypto';
import type { Activity, BotAdapter, TurnContext } from 'botbuilder';
import type { ClaimsIdentity } from 'botframework-connector';
import { pino, type Logger } from 'pino';
import type { Task } from '../dialogs/dialog.js';
import { languagePicker } from '../dialogs/languages/picker.js';
import type { Address } from '../dialogs/message.js';
import type { Destination, OutsideEvent } from '../dialogs/outside.js';
import type { Script } from '../dialogs/stack/script.js';
import { checkOptions, type BotOptions } from './bot-options.js';
import { userToDelete } from './channels/delete-user-data.js';
import { hearingVotes, VOTES } from './channels/votes.js';
import { RefusedError } from './refused-error.js';
import { Dispatcher } from './turns/dispatcher.js';
import { answerActivity } from './turns/intake/answer-activity.js';
import { addressPage, type AddressPage } from './turns/stored/addresses.js';
import { nameCheck } from './turns/intake/bot-name.js';
import { emit, startTask } from './turns/intake/from-app.js';
import { storeKey } from './turns/stored/keys.js';
import { AdapterSender } from './turns/delivery/adapter-sender.js';
import { defaultLimits, type Runtime } from './turns/runtime.js';

export type { BotOptions };

const ERASE_MS = 120_000;

/** Runs dialogs on a store: each accepted activity takes effect once, in its conversation's order. */
export class Bot<Intent extends string = string> {
  readonly logger: Logger;
  /** @internal */
  readonly runtime: Runtime;
  /** @internal */
  dispatcher?: Dispatcher;
  private stopped = false;

  constructor(options: BotOptions<Intent>) {
    const {
      store,
      name,
      invokes = {},
      onFeedback,
      languages,
      locale = 'en-US',
      timeZone = 'UTC',
      sharedStack = false,
      limits,
      logger,
      ...script
    } = options;
    checkOptions(options);
    if (onFeedback) script.on = { ...script.on, [VOTES]: hearingVotes(onFeedback) };
    this.logger = logger ?? pino();
    this.runtime = {
      script: script as Script<Activity>,
      invokes,
      store,
      checkName: nameCheck(store, name),
      logger: this.logger,
      limits: { ...defaultLimits, ...limits },
      languageOf: languagePicker(languages),
      defaults: { locale, timeZone },
      sharedStack,
      now: () => store.now?.() ?? Date.now(),
      hooks: {},
      paced: true,
      alone: false,
    };
  }

  /** Starts timers and recovery, which send through this adapter. Otherwise the first `run` does. */
  start(adapter: BotAdapter, appId = ''): void {
    this.stopped = false;
    this.dispatcher ??= new Dispatcher(
      this.runtime,
      new AdapterSender(adapter, appId, this.runtime.limits.sendTimeoutMs),
    );
  }

  /**
   * Stores the activity and runs its turn. Resolves when the replies are out, or when the channel would
   * wait no longer; the turn then goes on. Throws `RefusedError` if the activity is not accepted.
   */
  async run(context: TurnContext): Promise<void> {
    const startIfNeeded = (): void => {
      if (this.dispatcher || this.stopped) return;
      const identity = context.turnState.get<ClaimsIdentity | undefined>(context.adapter.BotIdentityKey);
      this.start(context.adapter, identity?.getClaimValue('aud') ?? '');
    };
    const erased = userToDelete(context.activity, this.runtime.script.on);
    if (erased) {
      startIfNeeded();
      return this.eraseUser(erased);
    }
    const value = await answerActivity(this.runtime, context, (...submission) => {
      startIfNeeded();
      return this.running().submit(...submission);
    });
    if (value) await context.sendActivity({ type: 'invokeResponse', value });
  }

  /** Runs a task somewhere, and resolves once it is stored. Throws `NoAnswerError` if there is no way to get there. */
  startTask<Payload>(
    to: Destination,
    task: Task<Payload>,
    payload: NoInfer<Payload>,
    { id }: { id?: string } = {},
  ): Promise<void> {
    return startTask(this.runtime, () => this.running(), { to, task, payload, id });
  }

  /**
   * Gives an event to the dialogs that wait for it under this key, or keeps it for the next. Resolves once it is stored.
   * Calls with the same `id` count once. Throws `RefusedError` if it is not accepted.
   */
  async emit<Payload>(
    event: OutsideEvent<Payload>,
    key: string | number,
    payload: NoInfer<Payload>,
    { id }: { id?: string } = {},
  ): Promise<void> {
    await emit(this.runtime, this.running(), { event, key, payload, id });
  }

  /** A page of the conversations that the bot can write to. It may have fewer than `limit`, which is 100 by default. */
  addresses(page: { after?: string; limit?: number } = {}): Promise<AddressPage> {
    return addressPage(this.runtime, page);
  }

  /** Deletes a person's values, dialogs and timers, and the conversations in which no one else took part. */
  async eraseUser({ channel, user }: Pick<Address, 'channel' | 'user'>): Promise<void> {
    const { store } = this.runtime;
    const key = storeKey(channel, user);
    await this.eraseIn(await store.conversationsOf(key), user);
    // The person may have spoken meanwhile. A store that cannot keep the record of where is about to lose it.
    const since = await store.conversationsOf(key);
    await store.eraseUser(key, { keepJoined: true });
    await this.eraseIn(since, user);
  }

  /** Rejects when the bot cannot take activities. */
  async ready(): Promise<void> {
    if (this.stopped) throw stopping();
    await this.runtime.store.ping();
    await this.runtime.checkName();
  }

  /** Refuses new activities, and resolves when the running turns are over. The store stays open. */
  async stop(): Promise<void> {
    this.stopped = true;
    await this.dispatcher?.stop();
    this.dispatcher = undefined;
  }

  /** As a turn of each conversation, so that no turn that is running can write the person back. */
  private async eraseIn(conversations: string[], user: string): Promise<void> {
    for (const conversation of conversations) {
      const event = { kind: 'erase', at: this.runtime.now(), from: { id: user } } as const;
      // A "forget me" dialog's own conversation is erased right after its turn.
      const waitMs = this.dispatcher?.isCalledFrom(conversation) ? 0 : ERASE_MS;
      const { status } = await this.running().submit(conversation, randomUUID(), event, {
        waitMs,
        awaitsDelivery: false,
      });
      if (waitMs > 0 && status !== 'done')
        throw new Error(`The conversation ${conversation} is busy. Call eraseUser again.`);
    }
  }

  private running(): Dispatcher {
    if (this.stopped) throw stopping();
    if (!this.dispatcher)
      throw new Error('The bot is not running. Serve it, or call bot.start(adapter), first.');
    return this.dispatcher;
  }
}

const stopping = (): RefusedError => new RefusedError(503, 'The bot is shutting down.');
