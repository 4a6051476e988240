import type { Limits } from '../runtime.js';
import { emptyState, type Content, type State } from './state.js';

/** When a conversation that has nothing due is to be cut down to its address, or deleted. */
export function expiresAt(
  { topic, route, setAside, dormant, activeAt }: Content,
  { idleMs, addressMs }: Required<Limits>,
): number {
  if (topic) return topic.waits.length > 0 ? Infinity : topic.until;
  // Only a letter has come, to a conversation that never was or is no more.
  if (!route && setAside.length === 0) return 0;
  return activeAt + (dormant ? addressMs : idleMs);
}

/** What is left of an expired conversation: where it is and who is in it, for tasks to find. */
export function expired({ content }: State, { idleMs, addressMs }: Required<Limits>): State | null {
  const { route, activeAt, dormant, unreachable } = content;
  if (!route || dormant || unreachable !== undefined || addressMs <= idleMs) return null;
  const people = content.people.map(({ id, locale, timeZone }) => ({ id, locale, timeZone }));
  const empty = emptyState(activeAt);
  return { ...empty, content: { ...empty.content, route, people, listed: true, dormant: true } };
}
