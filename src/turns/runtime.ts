import type { Activity } from 'botbuilder';
import type { Logger } from 'pino';
import type { Hooks } from '../../dialogs/engine/hooks.js';
import type { ReplayResult } from '../../dialogs/engine/replay.js';
import type { CompleteLanguage } from '../../dialogs/languages/language.js';
import type { Origin } from '../../dialogs/stack/layer.js';
import type { Script } from '../../dialogs/stack/script.js';
import type { InvokeHandler } from '../invokes.js';
import type { Store } from '../stores/store.js';

export interface Limits {
  /** How long an activity's request is held for its turn before it is answered anyway. */
  acknowledgeMs: number;
  /** How long a dead or stalled process keeps a conversation from the others. It is longer after a stall. */
  lockMs: number;
  sendTimeoutMs: number;
  /** How long a conversation without timers is kept after its last turn. */
  idleMs: number;
  /** How long its address is kept after that turn. */
  addressMs?: number;
  /** Activities that may wait in one conversation; more get 429. */
  waitingPerConversation: number;
  /** Conversations that this process works on at once; more get 503. */
  activeConversations: number;
}

export const defaultLimits: Required<Limits> = {
  acknowledgeMs: 10_000,
  lockMs: 5000,
  sendTimeoutMs: 10_000,
  idleMs: 90 * 24 * 3600_000,
  addressMs: 730 * 24 * 3600_000,
  waitingPerConversation: 256,
  activeConversations: 2048,
};

/** What the testing kit replaces and watches. */
interface Instruments {
  now: () => number;
  hooks: Hooks;
  /** Whether sends keep to Teams' rate limits. */
  paced: boolean;
  /** No other process shares the store, so no work is left for one. */
  alone: boolean;
  /** Told of each mistake in dialog code that would pass unnoticed. Without it, nothing looks for them. */
  slipped?: (slip: Error) => void;
  /** Called once the end of a top-level dialog is stored. */
  ended?: (origin: Origin, result: ReplayResult) => void;
}

/** What every part of one bot's pipeline shares. */
export interface Runtime extends Instruments {
  script: Script<Activity>;
  invokes: Record<string, InvokeHandler>;
  store: Store;
  /** Rejects unless the store is known to be this bot's. */
  checkName: () => Promise<void>;
  logger: Logger;
  limits: Required<Limits>;
  languageOf: (locale: string) => CompleteLanguage;
  defaults: { locale: string; timeZone: string };
  sharedStack: boolean;
  /** Errors and slips are shown in the Emulator and on the chat page. */
  showsErrors?: boolean;
}
