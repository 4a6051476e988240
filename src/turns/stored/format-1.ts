// Reads what format 1 stored, into today's shape. The schemas check the result, so a damaged record throws here or there.

import type { InboxEntry } from '../../stores/store.js';

interface OldLayer {
  user: string;
  wait?: { id: string; sleeping?: true; deadline?: number; askedAfter?: string };
}

interface OldState {
  content: { layers: OldLayer[]; running?: { user: string; entry?: string }; takenOverBy?: string[] };
  outbox: { card?: string; replaces?: string }[];
  cards: unknown;
  pace?: unknown;
}

export function layersFromFormat1(stored: unknown, inbox: InboxEntry[] = []): object[] {
  const layers = stored as OldLayer[];
  const ids = inbox.map(({ id }) => id);
  return layers.map(({ wait, ...layer }, index) => {
    if (!wait) return { ...layer, state: { is: 'running' } };
    const { id, sleeping, deadline, askedAfter = '' } = wait;
    if (sleeping) return { ...layer, state: { is: 'sleeping', deadline } };
    const covered = layers.slice(index + 1).some((above) => !above.wait?.sleeping) || undefined;
    const earlier = ids.slice(0, ids.indexOf(askedAfter) + 1);
    return { ...layer, state: { is: 'waiting', id, deadline, covered, earlier } };
  });
}

export function stateFromFormat1(stored: object, inbox: InboxEntry[]): object {
  const { content, outbox, cards, pace } = stored as OldState;
  const { layers, running, takenOverBy: cutOffBy, ...rest } = content;
  const job = running?.entry === undefined ? 'timer' : 'event';
  const items = outbox.map(({ card, replaces, ...item }) =>
    replaces === undefined
      ? { ...item, is: 'post', question: card, card: card === undefined ? undefined : true }
      : { ...item, is: 'replace', question: replaces },
  );
  return {
    content: {
      ...rest,
      layers: layersFromFormat1(layers, inbox),
      turn: running ? { is: 'checkpointed', ...running, job, cutOffBy } : { is: 'notBegun', cutOffBy },
    },
    outbox: { items, cards, pace },
  };
}
