// The ends that a conversation's dialogs have no say in: an erasure, a block, an uninstall. Each dialog is dismissed in a
// turn of its own first, so that its `finally` blocks run. The event's own turn then clears what is left.

import { NoAnswerError } from '../../../dialogs/errors.js';
import { isTheirs, type Layer } from '../../../dialogs/stack/layer.js';
import type { Stack } from '../../../dialogs/stack/stack.js';
import type { Runtime } from '../runtime.js';
import { teamKey } from '../stored/addresses.js';
import type { Event } from '../stored/event.js';
import type { Draft } from './draft.js';
import type { Job } from './job.js';
import { refuse } from './outside.js';

export function removeWhere<Item>(items: Item[], unwanted: (item: Item) => boolean): void {
  items.splice(0, items.length, ...items.filter((item) => !unwanted(item)));
}

/** The layers that a dismissal ends, whose askers are told why. */
export function leaving(
  { sharedStack }: Runtime,
  stack: Stack,
  draft: Draft,
  job: Job & { is: 'dismissal' },
): Layer[] {
  const layers = stack.layers.filter((layer) => isTheirs(layer, job.user, sharedStack));
  for (const layer of layers) {
    refuse(draft, layer, new NoAnswerError(job.reason ?? 'unreachable'));
    layer.askedBy = undefined;
  }
  return layers;
}

function forget(
  draft: Draft,
  reason: NoAnswerError['reason'],
  theirs: (owned: { user: string }) => boolean,
): void {
  for (const timer of draft.content.timers.filter(theirs)) refuse(draft, timer, new NoAnswerError(reason));
  removeWhere(draft.content.timers, theirs);
  draft.outgoing.discard = theirs;
}

export function erase(draft: Draft, user: string): void {
  const { content } = draft;
  forget(draft, 'erased', (owned) => owned.user === user);
  // These may hold anyone's words.
  content.setAside = [];
  content.receipts = [];
  removeWhere(content.people, ({ id }) => id === user);
}

/** Teams tells of a team's uninstall once, in one of its channels. The team's other conversations learn it from there. */
export async function removeBot(
  runtime: Runtime,
  stack: Stack,
  draft: Draft,
  event: Extract<Event, { kind: 'activity' }>,
): Promise<void> {
  const { content, outgoing, now, key } = draft;
  const { reason = 'removed', relayed } = event;
  forget(draft, 'unreachable', () => true);
  content.welcomed = undefined;
  if (content.unreachable !== undefined || !content.route) return;
  content.unreachable = reason;
  if (relayed) return;
  runtime.logger.info({ conversation: key, reason }, 'The bot can no longer write to a conversation.');
  if (runtime.script.unreachable)
    stack.queue({ kind: 'unreachable', reason }, undefined, { state: { is: 'dismissed' } });

  const team = event.route?.team;
  const word = { kind: 'activity', at: now, from: { id: '' }, install: 'remove', relayed: true } as const;
  for (const to of team === undefined ? [] : await runtime.store.conversationsOf(teamKey(team)))
    if (to !== key) outgoing.write({ id: `removed ${now}`, to, event: word });
}
