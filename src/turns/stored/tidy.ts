import { waitsFor } from '../../../dialogs/stack/outside.js';
import type { Outbox } from './outbox.js';
import type { Content } from './state.js';

const orNone = <Item>(items: Item[] | undefined): Item[] | undefined => (items?.length ? items : undefined);

/** Forgets what delivery learned about asks that are over, and about threads in which nothing is open. */
export function tidy(outbox: Outbox, { layers, timers }: Content): Outbox {
  const { items, letters = [], reached, threads } = outbox;
  if (!reached && !threads) return outbox;
  const isToBeWithdrawn = (wait: string): boolean =>
    layers.some((layer) => waitsFor(layer, wait)) ||
    letters.some(({ event }) => event.kind === 'withdraw' && event.wait === wait);
  const inUse = new Set([...layers, ...timers, ...items].map(({ thread }) => thread));
  return {
    ...outbox,
    reached: orNone(reached?.filter(({ wait }) => isToBeWithdrawn(wait))),
    threads: orNone(threads?.filter(({ name }) => inUse.has(name))),
  };
}
