import { randomUUID } from 'node:crypto';
import type { Activity, BotAdapter, TurnContext } from 'botbuilder';
import type { ClaimsIdentity } from 'botframework-connector';
import { pino, type Logger } from 'pino';
import { languagePicker } from '../dialogs/languages/picker.js';
import type { Address } from '../dialogs/message.js';
import type { Script } from '../dialogs/stack/script.js';
import type { Task } from '../dialogs/task.js';
import { checkOptions, type BotOptions } from './bot-options.js';
import { userToDelete } from './channels/delete-user-data.js';
import { RefusedError } from './refused-error.js';
import { Dispatcher } from './turns/dispatcher.js';
import { answerActivity } from './turns/intake/answer-activity.js';
import type { Event } from './turns/stored/event.js';
import { toRecord } from './turns/stored/format.js';
import { nameCheck } from './turns/intake/bot-name.js';
import type { Submission } from './turns/intake/intake.js';
import { storeKey } from './turns/stored/keys.js';
import { AdapterSender } from './turns/delivery/adapter-sender.js';
import type { Answer } from './turns/intake/requests.js';
import { defaultLimits, type Runtime } from './turns/runtime.js';
import { payloadOf } from './turns/turn/timers.js';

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
      languages,
      locale = 'en-US',
      timeZone = 'UTC',
      sharedStack = false,
      limits,
      logger,
      ...script
    } = options;
    checkOptions(options);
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
      return this.submit(...submission);
    });
    if (value) await context.sendActivity({ type: 'invokeResponse', value });
  }

  /** Runs a task for a person in a conversation that the bot has met. Resolves once the task is stored. */
  async startTask<Payload>(
    { channel, conversation, user }: Address,
    task: Task<Payload>,
    payload: NoInfer<Payload>,
  ): Promise<void> {
    const { script, store, now } = this.runtime;
    const input = payloadOf(script, task, payload);
    const key = storeKey(channel, conversation);
    if ((await store.read(key)).state === undefined) {
      throw new Error(`The bot has not met the conversation ${key}, or it has expired.`);
    }
    const event = { kind: 'task', at: now(), from: { id: user }, name: task.name, input } as const;
    await this.submit(key, randomUUID(), event, { waitMs: 0, awaitsDelivery: false });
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
      const { status } = await this.submit(conversation, randomUUID(), event, {
        waitMs,
        awaitsDelivery: false,
      });
      if (waitMs > 0 && status !== 'done')
        throw new Error(`The conversation ${conversation} is busy. Call eraseUser again.`);
    }
  }

  private submit(conversation: string, id: string, event: Event, options: Submission): Promise<Answer> {
    if (this.stopped) throw stopping();
    if (!this.dispatcher)
      throw new Error('The bot is not running. Serve it, or call bot.start(adapter), first.');
    return this.dispatcher.submit(conversation, { id, data: toRecord(event) }, options);
  }
}

const stopping = (): RefusedError => new RefusedError(503, 'The bot is shutting down.');
