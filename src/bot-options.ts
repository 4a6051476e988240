import type { Activity } from 'botbuilder';
import type { Logger } from 'pino';
import type { Handler } from '../dialogs/dialog.js';
import type { Vote } from '../dialogs/labels.js';
import type { Languages } from '../dialogs/languages/language.js';
import type { Script } from '../dialogs/stack/script.js';
import { VOTES } from './channels/votes.js';
import type { InvokeHandler } from './invokes.js';
import type { Store } from './stores/store.js';
import type { Limits } from './turns/runtime.js';
import { LONGEST_TIMER_MS } from '../recognizers/remote/waiting.js';

export interface BotOptions<Intent extends string = string> extends Script<Activity, Intent> {
  store: Store;
  /** Marks the store as this bot's. A bot with another name, or none, then refuses to start on it. */
  name?: string;
  /** Handlers by an invoke's name, such as `composeExtension/query`. They run side by side, with no turn and no store. */
  invokes?: Record<string, InvokeHandler>;
  /** Runs when someone presses a reply's `feedback` buttons. */
  onFeedback?: Handler<Vote>;
  /** Replaces built-in words and messages, or adds a language. */
  languages?: Languages;
  /** For people whose channel does not tell theirs: `en-US` and `UTC` by default. */
  locale?: string;
  timeZone?: string;
  /** Everyone in a group talks to the same dialog, instead of each to their own. */
  sharedStack?: boolean;
  limits?: Partial<Limits>;
  logger?: Logger;
}

export function checkOptions({
  root,
  store,
  name,
  tasks = [],
  events = [],
  on = {},
  invokes = {},
  onFeedback,
  limits = {},
  locale,
  timeZone,
}: Omit<BotOptions, 'interruptions'>): void {
  if (typeof root !== 'function')
    throw new TypeError('root must make the dialog, as in root: () => new Root().');
  if (typeof (store as Partial<Store> | undefined)?.accept !== 'function') {
    throw new TypeError("store must be an open store, as in store: await openStore('sqlite:bot.db').");
  }
  if (name !== undefined && (typeof name !== 'string' || name.trim() === ''))
    throw new TypeError("name must be text that is not blank, as in name: 'helpdesk'.");
  for (const [kind, listed] of Object.entries<readonly { name: string }[]>({ tasks, events })) {
    const twice = listed.find(({ name }, index) => listed.findIndex((other) => other.name === name) < index);
    if (twice) throw new TypeError(`Two ${kind} are named "${twice.name}".`);
  }
  for (const name of Object.keys(invokes)) {
    if (name.startsWith('invoke/'))
      throw new TypeError(`The keys of invokes are bare names: leave "invoke/" out of "${name}".`);
    if (Object.hasOwn(on, `invoke/${name}`))
      throw new TypeError(`The invoke "${name}" has a handler in both on and invokes. Keep one.`);
  }
  if (
    onFeedback &&
    (Object.hasOwn(on, VOTES) || Object.keys(invokes).some((name) => `invoke/${name}` === VOTES))
  )
    throw new TypeError(`onFeedback and the handler of "${VOTES}" would get the same votes. Keep one.`);
  for (const [name, limit] of Object.entries(limits)) {
    const most = name === 'idleMs' || name === 'addressMs' ? Infinity : LONGEST_TIMER_MS;
    if (!(limit > 0 && limit <= most))
      throw new RangeError(`limits.${name} must be above 0 and at most ${most}.`);
  }
  // Throws a RangeError that names a bad locale or zone.
  Intl.DateTimeFormat(locale, { timeZone });
}
