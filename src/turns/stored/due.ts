import type { Layer } from '../../../dialogs/stack/layer.js';
import type { Content, Timer } from './state.js';

type Due = { at: number; user: string } & ({ timer: Timer } | { layer: Layer; wait?: string });

/** The earliest of a conversation's timers, sleeps and time limits. `wait` names an outside wait. */
export function nextDue({ timers, layers }: Content): Due | undefined {
  let next: Due | undefined;
  for (const timer of timers) {
    if (!next || timer.at < next.at) next = { at: timer.at, user: timer.user, timer };
  }
  for (const layer of layers) {
    const at = 'deadline' in layer.state ? layer.state.deadline : undefined;
    if (at !== undefined && (!next || at < next.at)) next = { at, user: layer.user, layer };
    for (const { id: wait, deadline: at } of layer.outside ?? [])
      if (at !== undefined && (!next || at < next.at)) next = { at, user: layer.user, layer, wait };
  }
  return next;
}
