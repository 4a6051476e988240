// A wait needs to know when its question went out: its time limit starts then, and a question that the bot put
// unprompted takes only the messages that came later. The inbox's order tells which those are, whatever the processes'
// clocks say. Only for the entries that were stored between the send and the next look at the inbox do the clocks decide.

import { failure } from '../../../dialogs/engine/outcome.js';
import { NoAnswerError } from '../../../dialogs/errors.js';
import { waitOf, type Layer } from '../../../dialogs/stack/layer.js';
import type { InboxEntry } from '../../stores/store.js';
import type { Edit } from '../lease/locked-conversation.js';
import { readEvent } from '../stored/event.js';
import { outcomeLetter, withLetters } from '../stored/letter.js';
import type { Item } from '../stored/outbox.js';
import { without } from './record-send.js';

function cameBefore(entry: InboxEntry, time: number): boolean {
  try {
    return readEvent(entry).at < time;
  } catch {
    // It answers nothing, and is reported when its turn comes.
    return false;
  }
}

export class WentOut {
  private readonly sent = new Map<string, { at: number; waiting: InboxEntry[] }>();

  note(question: string, waiting: InboxEntry[], at: number): void {
    this.sent.set(question, { at, waiting });
  }

  /** The change that a mark makes. If another process sent the question, all that waits now counts as earlier. */
  tell(mark: Extract<Item, { is: 'mark' }>, inbox: InboxEntry[], now: number): Edit {
    const { at, waiting } = this.sent.get(mark.question) ?? { at: now, waiting: inbox };
    const isEarlier = (entry: InboxEntry): boolean => waiting.includes(entry) || cameBefore(entry, at);
    const told = (layer: Layer): Layer => {
      const wait = waitOf(layer);
      if (wait?.id !== mark.question) return layer;
      const { timeoutMs, ...state } = wait;
      if (timeoutMs !== undefined) state.deadline = at + timeoutMs;
      if (!wait.unseen || mark.lost) return { ...layer, state };
      const earlier = inbox.slice(0, inbox.findLastIndex(isEarlier) + 1).map(({ id }) => id);
      return { ...layer, state: { ...state, unseen: undefined, earlier } };
    };
    return ({ content, outbox }) => {
      const asker = mark.lost && content.layers.find((layer) => waitOf(layer)?.id === mark.question)?.askedBy;
      const lost = (): Error => new NoAnswerError('unreachable', 'The channel refused the question.');
      return {
        content: { ...content, layers: content.layers.map(told) },
        outbox: withLetters(without(outbox, mark), asker ? [outcomeLetter(asker, failure(lost()), now)] : []),
      };
    };
  }
}
