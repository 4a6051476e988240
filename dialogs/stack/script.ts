import type { Recognizer } from '../../recognizers/recognizer.js';
import type { Dialog, Handler, Task } from '../dialog.js';
import type { IntentHandler } from '../intent-dialog.js';
import { MisuseError } from '../errors.js';
import type { Message, Reply } from '../message.js';
import type { OutsideEvent } from '../outside.js';
import type { RepairCommand } from '../repair/commands.js';

/** Intents that may break into an open question, which is asked again afterwards. */
export interface Interruptions<Intent extends string = string> {
  recognizer: Recognizer<Intent>;
  intents: Partial<Record<NoInfer<Intent>, IntentHandler<unknown, NoInfer<Intent>>>>;
  /** The score needed by a message that could also be the answer; 0.9 by default, and above 1 for never. */
  freeTextScore?: number;
}

/** The dialogs of a bot, and what starts each. */
export interface Script<Activity = never, Intent extends string = string> {
  /** Makes the dialog that is forwarded a message when no question is open. */
  root: () => Dialog<unknown>;
  /** Runs once in a conversation, when the bot is installed or the chat is opened. */
  welcome?: Handler;
  tasks?: readonly Task<unknown>[];
  events?: readonly OutsideEvent<unknown>[];
  /**
   * Runs once in a conversation to which the bot can no longer write. `reason` is `removed`, or the code with which Teams
   * refused a reply. It can run steps, but not send or wait.
   */
  unreachable?: Handler<{ reason: string }>;
  /**
   * Handlers for activities other than messages, by type (`messageReaction`) or by type and name
   * (`invoke/task/fetch`). What an invoke's handler returns is the body of its response.
   */
  on?: Record<string, Handler<Activity>>;
  interruptions?: Interruptions<Intent>;
  /** Overrules which command, if any, a message to an open question is; `found` is what the words say. */
  repair?: (
    message: Message,
    found: RepairCommand | undefined,
    /** Absent while a dialog works or waits without a question. */
    question?: Reply,
  ) => RepairCommand | undefined | Promise<RepairCommand | undefined>;
}

export function checkListed({ events }: Pick<Script, 'events'>, event: string): void {
  if (!events?.some(({ name }) => name === event))
    throw new MisuseError(`The bot has no event "${event}". List it in new Bot({ events }).`);
}
