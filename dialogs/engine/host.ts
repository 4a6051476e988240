import type { Task } from '../dialog.js';
import type { Labels } from '../labels.js';
import type { CompleteLanguage } from '../languages/language.js';
import type { Address, Reply } from '../message.js';
import type { Posted } from '../outside.js';
import type { Remembered } from '../remembered.js';
import type { StepServices } from '../step-services.js';
import type { Hooks } from './hooks.js';
import type { OutsideRequest } from './outside-request.js';
import type { After, Steps } from './steps.js';

/** A remembered value would grow past its limit. The dialog gets it as a plain `RangeError`. */
export class TooLargeError extends RangeError {}

/** Shows a stream's text while it grows. A reply whose `endsPreview` is this `id` takes its place. */
export interface Preview {
  id: string;
  /** Aborted, with a `CancelledError`, when the person presses the channel's Stop. */
  stopped: AbortSignal;
  /** Takes all the text so far. */
  show(text: string): Promise<void>;
  /** Resolves once nothing more will be shown. Unless `complete`, no reply follows, and the text stays as it is. */
  end(how: { complete: boolean }): Promise<void>;
}

/**
 * The world as the engine sees it. A `MisuseError` from any method fails the dialog; any other error
 * abandons the replay and is thrown to its caller.
 */
export interface Host {
  address: Address;
  inGroup: boolean;
  /** With `language`, it changes when `setLocale` is called. */
  locale: string;
  timeZone: string;
  language: CompleteLanguage;
  now: Date;
  after: After;
  steps: Steps;
  hooks: Hooks;
  /** Passed on to a step, whose signal this is. */
  services(signal: AbortSignal): StepServices;
  /** When this process started. One that started later is taken to have newer code. */
  startedAt?: number;
  /** Asked when the journal may be newer code's. An error abandons the replay, for another process to take up. */
  leave?(newerCode: 'likely' | 'possible'): Error | undefined;
  /** Takes a reply that is to go out. `question` is the id of the wait whose question it is. */
  send(reply: Reply, question?: string): void;
  /** The same one for a step's key throughout a turn; none where text cannot be shown as it is made. */
  preview?(key: string, labels: Labels): Preview | undefined;
  /** A host that has one sends replies after the turn, so a time limit starts later than its question is asked. */
  outbox?: object;
  /** Sets what a posted message shows, or without a reply removes it. */
  show?(posted: Posted, reply: Reply | undefined, how: { isEdit: boolean }): void;
  /** Begins a wait, whose outcome comes in a later turn under its `id`. */
  waitOutside?(wait: OutsideRequest & { id: string; deadline?: number }): void;
  /** Makes the journal durable as it stands, with all that was sent, written and scheduled so far. */
  checkpoint(): Promise<void>;
  read<Value>(remembered: Remembered<Value>): Promise<Value>;
  /** Follows a `read` of the same value. Gives the value as its schema parsed it, or throws `TooLargeError`. */
  write<Value>(remembered: Remembered<Value>, value: Value): Value;
  setLocale(locale: string | undefined): Promise<void>;
  schedule<Payload>(id: string, task: Task<Payload>, payload: Payload, at: number): void;
  unschedule(id: string): boolean;
}
