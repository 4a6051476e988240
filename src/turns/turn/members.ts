import type { CommitOptions } from '../lease/locked-conversation.js';
import { listsOf } from '../stored/addresses.js';
import { storeKey } from '../stored/keys.js';
import type { Content } from '../stored/state.js';
import type { Job } from './job.js';

export type Members = Pick<CommitOptions, 'joined' | 'left'>;

/** Notes in the content where and from whom a job's event came, and gives what the store's lists must learn of that. */
export function admit(conversation: string, content: Content, { event }: Job): Members {
  const before = content.route;
  const route = (content.route = event?.route
    ? { ...event.route, team: event.route.team ?? before?.team }
    : before);
  // A letter to a conversation that has been erased must not bring its person back.
  if (!route) return {};
  const joined = content.listed && before?.team === route.team ? [] : listsOf(conversation, route);
  content.listed = true;
  if (!event || event.from.id === '') return { joined };

  const user = storeKey(route.channelId, event.from.id);
  const known = content.people.find(({ id }) => id === event.from.id);
  if (event.kind === 'erase') return { left: [user], joined };
  if (known) Object.assign(known, event.from);
  else if (event.kind !== 'outcome') {
    content.people.push(event.from);
    joined.push(user);
  }
  return { joined };
}
