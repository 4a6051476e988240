import { findCommand } from '../../../dialogs/repair/commands.js';
import type { InboxEntry, Lease } from '../../stores/store.js';
import { readEvent, type Event } from '../stored/event.js';
import { NewerFormatError } from '../stored/format.js';
import { logFailure } from '../log.js';
import type { Runtime } from '../runtime.js';
import { emptyState, readState, type State } from '../stored/state.js';

interface Opened {
  state: State;
  /** Set when the record was set aside: the inbox entries that were meant for what it held. */
  consumed?: string[];
}

function readable(inbox: InboxEntry[], onError: (error: unknown) => void): { id: string; event: Event }[] {
  return inbox.flatMap((entry) => {
    try {
      return { id: entry.id, event: readEvent(entry) };
    } catch (error) {
      onError(error);
      return [];
    }
  });
}

/**
 * Reads a conversation's record. A damaged one is set aside inside a new one. A newer version's is
 * refused, with `NewerFormatError`, until the person cancels or is erased.
 */
export function openState(runtime: Runtime, lease: Lease): Opened {
  const { conversation, inbox } = lease;
  const state = emptyState(runtime.now());
  try {
    return { state: readState(lease) ?? state };
  } catch (error) {
    const log = (error: unknown, doing: string): void =>
      logFailure(runtime.logger, conversation, error, doing);
    const events = readable(inbox, (error) => log(error, 'reading a waiting activity'));
    const languageOf = ({ from }: Event): ReturnType<Runtime['languageOf']> =>
      runtime.languageOf(from.locale ?? runtime.defaults.locale);
    const cancel = events.findIndex(
      ({ event }) =>
        event.kind === 'erase' ||
        (event.kind === 'message' && findCommand(event.text, languageOf(event).repair) === 'cancel'),
    );
    if (error instanceof NewerFormatError && cancel < 0) throw error;

    log(error, 'reading a conversation, which is set aside');
    state.content.setAside.push(...[lease.state, lease.outbox].filter((text) => text !== undefined));
    const lost = events.slice(0, Math.max(cancel, 0) + 1).filter(({ event }) => event.kind === 'message');
    const { id, event } = lost.at(-1) ?? {};
    if (id !== undefined && event) {
      const { repair, notices } = languageOf(event);
      const activity = { text: cancel < 0 ? notices.unreadable : repair.cancelled };
      state.content.route = event.route;
      if (event.expectsReplies)
        state.content.receipts.push({ entry: id, at: runtime.now(), replies: [activity] });
      else
        state.outbox.items.push({
          is: 'post',
          activity,
          user: event.from.id,
          entry: id,
          replyToId: event.activityId,
        });
    }
    return { state, consumed: lost.map(({ id }) => id) };
  }
}
