import { randomUUID } from 'node:crypto';
import { isTheirs } from '../../../dialogs/stack/layer.js';
import { isWholeChannel } from '../../channels/threads.js';
import type { Runtime } from '../runtime.js';
import { nextDue } from '../stored/due.js';
import type { Event } from '../stored/event.js';
import { expiresAt } from '../stored/expiry.js';
import type { State } from '../stored/state.js';
import { threadName } from '../stored/threads.js';
import type { Job } from './job.js';
import { layerFor } from './outside.js';

interface Head {
  entry: string;
  event: Event;
}

const newThread = (route: State['content']['route']): string | undefined =>
  isWholeChannel(route) ? randomUUID() : undefined;

function jobOf({ content, outbox }: State, head: Head): Job {
  const { event } = head;
  const layer = layerFor(content, event);
  if (layer) return { is: 'event', ...head, user: layer.user, thread: layer.thread };
  const job = { is: 'event', ...head, user: event.from.id } as const;
  if (event.thread !== undefined) return { ...job, thread: threadName(outbox, event.thread) };
  return event.kind === 'message' ? job : { ...job, thread: newThread(event.route ?? content.route) };
}

/** What a conversation needs next: a turn, to expire because it has been idle, or nothing for now. */
export function nextJob(
  { now, limits, sharedStack }: Runtime,
  state: State,
  head: Head | undefined,
): Job | 'expire' | undefined {
  const { content, outbox } = state;
  const { turn, layers } = content;
  if (turn.is === 'checkpointed') {
    const { user, thread } = turn;
    if (head && head.entry === turn.entry) return { is: 'event', ...head, user, thread };
    return { is: turn.job === 'dismissal' ? turn.job : 'timer', user, thread };
  }

  const due = nextDue(content);
  // An answer that came in time beats its deadline, however late both are dealt with.
  if (due && due.at <= Math.min(now(), head?.event.at ?? Infinity)) {
    if ('layer' in due) return { is: 'timer', user: due.user, thread: due.layer.thread };
    const { leftSince, thread = newThread(content.route) } = due.timer;
    return { is: 'timer', user: due.user, leftSince, thread };
  }

  const isQuiet = !head && !due && outbox.items.length === 0 && !outbox.letters;
  const isIdle = isQuiet && expiresAt(content, limits) <= now();
  const event = head?.event;
  const endsAll = isIdle || (event?.kind === 'activity' && event.install === 'remove');
  const ending = layers.find(
    (layer) => endsAll || (event?.kind === 'erase' && isTheirs(layer, event.from.id, sharedStack)),
  );
  if (ending)
    return {
      is: 'dismissal',
      user: ending.user,
      thread: ending.thread,
      reason: endsAll ? 'unreachable' : 'erased',
    };
  return isIdle ? 'expire' : head && jobOf(state, head);
}
