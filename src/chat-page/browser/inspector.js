/** @import { Turn } from './types.js' */
import { byId } from './dom.js';
import { panelsOf } from './panels.js';

/** Shows one turn, with buttons to step to the others. @param {Turn[]} turns */
export function inspect(turns, index = turns.length - 1) {
  const turn = turns[index];
  if (!turn) return;
  byId('turn').textContent = `Turn ${turn.number}`;
  byId('cause').textContent = turn.cause;
  byId('time').textContent = `${turn.state.conversationState.turnMs} ms`;
  byId('panels').replaceChildren(...panelsOf(turn));
  for (const [id, other] of Object.entries({ previous: index - 1, next: index + 1 })) {
    Object.assign(byId(id), { disabled: !turns[other], onclick: () => inspect(turns, other) });
  }
}
