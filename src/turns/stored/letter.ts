import { z } from 'zod';
import type { Destination } from '../../../dialogs/outside.js';
import type { Outcome } from '../../../dialogs/engine/outcome.js';
import type { Asker } from '../../../dialogs/stack/layer.js';
import type { Event } from './event.js';
import { retrySchema } from './retry.js';

/** An event on its way to another conversation's inbox. */
export const letterSchema = z.object({
  /** Its id there, by which a second copy is known. */
  id: z.string(),
  /** A conversation's key, or a destination whose conversation has yet to be found. */
  to: z.union([z.string(), z.custom<Destination>((to) => typeof to === 'object' && to !== null)]),
  event: z.custom<Event>((event) => typeof event === 'object' && event !== null),
  retry: retrySchema.optional(),
});
export type Letter = z.infer<typeof letterSchema>;

export const withLetters = <Outbox extends { letters?: Letter[] }>(
  outbox: Outbox,
  letters: Letter[],
): Outbox =>
  letters.length === 0 ? outbox : { ...outbox, letters: [...(outbox.letters ?? []), ...letters] };

/** The first letter to each recipient. The others wait for it. */
export function firstLetters(letters: Letter[] = []): Letter[] {
  const first = new Map<string, Letter>();
  for (const letter of letters) {
    const to = JSON.stringify(letter.to);
    if (!first.has(to)) first.set(to, letter);
  }
  return [...first.values()];
}

export const lettersDueAt = ({ letters }: { letters?: Letter[] }): number =>
  firstLetters(letters).reduce((first, { retry }) => Math.min(first, retry?.at ?? 0), Infinity);

/** Tells a dialog how its ask, or its wait for an event, ended. */
export const outcomeLetter = (
  { conversation, user, id }: Asker,
  outcome: Outcome,
  at: number,
  returnTo?: { topic: string; until: number },
): Letter => ({
  id: `outcome ${id}`,
  to: conversation,
  event: { kind: 'outcome', at, from: { id: user }, wait: id, outcome, returnTo },
});
