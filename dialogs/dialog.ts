import type { ZodType } from 'zod';
import type { Recognition, Recognizer } from '../recognizers/recognizer.js';
import type { CompleteLanguage } from './languages/language.js';
import type { Address, Message, Reply } from './message.js';
import type { Destination, OutsideEvent, Posted } from './outside.js';
import type { Remembered } from './remembered.js';
import type { Step, StepOptions } from './step.js';
import type { Streamed, StreamOptions, StreamSource } from './stream.js';

/**
 * A conversation that reads like an async function. `run` is replayed from the top on every turn,
 * so outside work (I/O, the clock, randomness) goes in `ctx.step`.
 */
export abstract class Dialog<Result = void> {
  /** Change it when live conversations' records no longer fit the code: their call starts again, or stops if it has acted. */
  declare readonly version?: string | number;
  /** Marks a prompt: all its waits are attempts at one question, for "back" and for its card. */
  declare readonly asksOneQuestion?: boolean;
  /** @internal */
  declare readonly asks?: Asks;
  /** @internal On the testing kit's stand-in for a dialog. */
  declare readonly standsFor?: Dialog<unknown>;

  abstract run(ctx: DialogContext): Promise<Result>;
}

/** What a prompt asks, by which a replay tells whether an answer from before a deploy still holds. */
export interface Asks {
  /** Anything that JSON can hold, and that differs between different questions. */
  question?: unknown;
  /** An answer that `decides` may be consent too, to judge by its question; one that `informs` is a plain value. */
  role: 'confirms' | 'decides' | 'informs';
}

/** A dialog written as a function. */
export type Handler<Input = void, Result = unknown> = (
  ctx: DialogContext,
  input: Input,
) => Result | Promise<Result>;

/** A point in time, or a delay from the current turn. */
export type When = { at: Date } | { afterMs: number };

/** A question's word that a message is its answer. */
export interface Claim {
  /** Otherwise the message is still a digression if it clearly has an interrupting intent. */
  sure: boolean;
  /** Unless `sure`: the only intents that may take the message from the question. */
  interruptedBy?: readonly string[];
  /** What the message says besides the answer. */
  rest?: string;
}

export type Claiming = (message: Message) => Promise<Claim | undefined>;

export interface ReceiveOptions {
  /** When to give up waiting and throw a `TimeoutError`. A delay counts from when the question goes out. */
  timeout?: When;
  /** @internal The timeout of a prompt's first attempt holds for the later ones. */
  overAllAttempts?: true;
  /** What "repeat" and the end of a digression send. By default, the reply just before the wait. */
  question?: Reply;
  /** What "help" says here; `false` lets that word through as a message. */
  help?: Reply | false;
  /** Whether a message is a valid answer. One that is, is never taken for a digression. */
  accepts?: (message: Message) => boolean | Promise<boolean>;
  /** @internal The finer `accepts` of the built-in prompts. */
  claim?: Claiming;
  /** @internal The channel's sign-in events and invokes end this wait too. */
  signIn?: true;
}

// `Result` is inferred from the optional property alone, or every `{ next }` would add `undefined` to it.
export type LoopOutcome<State, Result> = { done?: Result } & ({ next: State } | { done: NoInfer<Result> });

/** Every `name` identifies a record within this dialog; a name used again counts as its next occurrence. */
export interface DialogContext {
  readonly address: Address;
  /** Whether other people see the replies too, as in a group chat or a channel. */
  readonly inGroup: boolean;
  /** The one that `setLocale` chose, or else that of the person's latest message. */
  readonly locale: string;
  readonly timeZone: string;
  /** The built-in words and messages for `locale`. */
  readonly language: CompleteLanguage;
  /** Whether this dialog was forwarded a message, as the root always is. */
  readonly forwarded: boolean;

  /** Queues a reply. It goes out once, however often the dialog is replayed. */
  send(reply: Reply): void;
  /** Like `send`, and gives a handle for `edit` and `remove`. */
  post(name: string, reply: Reply): Promise<Posted>;
  /** Queues a new content for a posted message. Where the channel cannot replace it, it is sent anew. */
  edit(posted: Posted, reply: Reply): void;
  remove(posted: Posted): void;
  /** The next message. Throws `CancelledError` when the person cancels. */
  receive(name: string, options?: ReceiveOptions): Promise<Message>;
  /** Runs a child, and gives its result or its error. */
  call<Result>(name: string, dialog: Dialog<Result>): Promise<Result>;
  /** Like `call`, and the child's own first `receive` gets the current message. */
  forward<Result>(name: string, dialog: Dialog<Result>): Promise<Result>;
  /** Does outside work once and records the outcome. */
  step<Result>(
    name: string,
    work: (step: Step) => Result | Promise<Result>,
    options?: StepOptions,
  ): Promise<Result>;
  /** A step that makes a reply, which is shown as it grows. Throws `CancelledError` when the person stops it. */
  stream<Result>(
    name: string,
    source: StreamSource<Result>,
    options?: StreamOptions,
  ): Promise<Streamed<Result>>;
  /** Recognizes the current message. Throws `RecognizerError` when the recognizer fails or times out. */
  recognize<Intent extends string>(
    name: string,
    recognizer: Recognizer<Intent>,
    options?: {
      timeoutMs?: number;
      /** @internal By intent, to be checked against the model. */
      handlers?: object;
    },
  ): Promise<Recognition<Intent>>;
  /** Repeats `round` until it is done. Only the state passes from one round to the next, so nothing piles up. */
  loop<State, Result = never>(
    name: string,
    initial: State,
    round: (ctx: DialogContext, state: State) => Promise<LoopOutcome<State, Result>>,
  ): Promise<Result>;

  read<Value>(name: string, remembered: Remembered<Value>): Promise<Value>;
  /** Gives the new value. `change` may run again if another conversation changed the value first. */
  update<Value>(name: string, remembered: Remembered<Value>, change: (value: Value) => Value): Promise<Value>;
  /** Chooses the person's locale from here on, over their channel's. `undefined` goes back to the channel's. */
  setLocale(name: string, locale: string | undefined): Promise<void>;

  /**
   * Runs a task in another conversation, and gives its result or throws its error. Throws `NoAnswerError` if its
   * person cannot be reached or cancels, and `TimeoutError` at the timeout. Meanwhile, messages start the root anew.
   */
  ask<Payload, Result>(
    name: string,
    to: Destination,
    task: Task<Payload, Result>,
    payload: NoInfer<Payload>,
    options?: { timeout?: When },
  ): Promise<Result>;
  /** Waits for `bot.emit` with this event and key, and gives its payload. Meanwhile, messages start the root anew. */
  waitFor<Payload>(
    name: string,
    event: OutsideEvent<Payload>,
    key: string | number,
    options?: { timeout?: When },
  ): Promise<Payload>;

  /** Waits without holding a process. Messages that arrive meanwhile start the root dialog anew. */
  sleep(name: string, until: When): Promise<void>;
  /** Runs a task later in this conversation, for this person. Gives an id for `unschedule`. */
  schedule<Payload>(
    name: string,
    task: Task<Payload>,
    payload: NoInfer<Payload>,
    when: When,
  ): Promise<string>;
  /** Whether the task was still waiting in this conversation. */
  unschedule(name: string, id: string): Promise<boolean>;
}

/**
 * A dialog that starts without a message. Its name and payload are stored, so list it in the bot's `tasks`.
 * Its result goes to `ctx.ask`.
 */
export interface Task<Payload, Result = unknown> {
  readonly name: string;
  readonly schema: ZodType<Payload>;
  run(ctx: DialogContext, payload: Payload): Result | Promise<Result>;
}
