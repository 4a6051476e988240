import type { Runtime } from '../runtime.js';
import type { Event } from '../stored/event.js';
import type { State } from '../stored/state.js';
import type { Job } from '../turn/job.js';
import { nextDue } from '../turn/timers.js';

/** What a conversation needs next: a turn, to be deleted because it has been idle, or nothing for now. */
export function nextJob(
  { now, limits, sharedStack }: Runtime,
  { content, outbox }: State,
  head: { entry: string; event: Event } | undefined,
): Job | 'delete' | undefined {
  const { turn, layers } = content;
  const waiting: Job | undefined = head && { is: 'event', user: head.event.from.id, ...head };
  if (turn.is === 'checkpointed') {
    if (waiting && waiting.entry === turn.entry) return waiting;
    return { is: turn.job === 'dismissal' ? turn.job : 'timer', user: turn.user };
  }

  const due = nextDue(content);
  // An answer that came in time beats its deadline, however late both are dealt with.
  if (due && due.at <= Math.min(now(), head?.event.at ?? Infinity))
    return { is: 'timer', user: due.user, leftSince: 'timer' in due ? due.timer.leftSince : undefined };

  const isIdle = !head && !due && outbox.items.length === 0 && content.activeAt + limits.idleMs <= now();
  const event = head?.event;
  const endsAll = isIdle || (event?.kind === 'activity' && event.install === 'remove');
  const ending = layers.find(
    ({ user }) => endsAll || (event?.kind === 'erase' && (sharedStack || user === event.from.id)),
  );
  if (ending) return { is: 'dismissal', user: ending.user };
  return isIdle ? 'delete' : waiting;
}
