/** @import { Turn } from './types.js' */
import { byId, element } from './dom.js';
import { panelsOf } from './panels.js';

/** Shows one turn, with buttons to step to the others. @param {Turn[]} turns */
export function inspect(turns, index = turns.length - 1) {
  const turn = turns[index];
  const empty = element('p', { className: 'empty' }, "Each turn's intent, entities and dialogs show here.");
  byId('turn').textContent = turn ? `Turn ${turn.number}` : 'Inspector';
  byId('cause').textContent = turn?.cause ?? '';
  byId('time').textContent = turn ? `${turn.state.conversationState.turnMs} ms` : '';
  byId('panels').replaceChildren(...(turn ? panelsOf(turn) : [empty]));
  for (const [id, other] of Object.entries({ previous: index - 1, next: index + 1 })) {
    Object.assign(byId(id), { disabled: !turns[other], onclick: () => inspect(turns, other) });
  }
}
