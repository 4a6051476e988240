import { pino, type Logger } from 'pino';
import { dialogFrom } from '../../dialogs/dialog-from.js';
import type { Dialog } from '../../dialogs/dialog.js';
import { Bot, type BotOptions } from '../bot.js';
import type { Store } from '../stores/store.js';

/** What a bot module exports by default. */
export type BotSource = Bot | ((parts: { store: Store; logger: Logger }) => Bot | Promise<Bot>);

/** A bot, or a function that makes the one dialog to test. */
export type Subject<Result> = BotSource | (() => Dialog<Result>);

export interface DialogSetup {
  /** Forwards this text to the dialog. Without it, the dialog is called. */
  forward?: string;
  /** For the bot that is put around the dialog. */
  bot?: Omit<BotOptions, 'root' | 'store' | 'logger'>;
}

const logger = pino({ enabled: false }, { write: () => undefined });

/** A bot on `store` that is the kit's to change. */
export async function botFor(
  subject: Subject<unknown>,
  store: Store,
  setup: DialogSetup,
): Promise<{ bot: Bot; isDialog: boolean }> {
  const made: unknown = typeof subject === 'function' ? await subject({ store, logger }) : subject;
  if (made instanceof Bot) {
    if (setup.bot ?? setup.forward !== undefined)
      throw new TypeError('The options bot and forward are for testing one dialog, and this is a whole bot.');
    // The bot that was made for this test is used itself, since its steps may call its `startTask`.
    if (made.runtime.store === store) return { bot: made as Bot, isDialog: false };
    const bot = new Bot({ root: made.runtime.script.root, store, logger });
    Object.assign(bot.runtime, made.runtime, { store });
    return { bot, isDialog: false };
  }

  const { run, runtime } = Object(made) as { run?: unknown; runtime?: unknown };
  if (runtime !== undefined)
    throw new TypeError('The bot comes from another copy of turnwise than the test does. Install only one.');
  if (typeof subject !== 'function' || typeof run !== 'function') {
    throw new TypeError(
      'Give a Bot, a function that makes one of { store, logger }, or one that makes a dialog, as in () => new AddTodo().',
    );
  }
  const make = subject as () => Dialog<unknown>;
  const root = setup.forward === undefined ? () => dialogFrom((ctx) => ctx.call('tested', make())) : make;
  return { bot: new Bot({ ...setup.bot, root, store, logger }), isDialog: true };
}
