// Events and the dialogs that wait for them find each other in a topic: a conversation without people, named by the
// event and its key. Its inbox puts them in one order, so no event slips between a look and a wait. An event goes to every
// wait that is open. If there is none it is kept, for the first that comes.

import type { Asker } from '../../../dialogs/stack/layer.js';
import type { Event } from '../stored/event.js';
import { outcomeLetter, withLetters, type Letter } from '../stored/letter.js';
import type { State } from '../stored/state.js';
import type { Topic } from '../stored/topic.js';

type TopicEvent = Extract<Event, { kind: 'emit' | 'subscribe' | 'unsubscribe' }>;
type Kept = Topic['kept'][number];

export const isForTopic = (event: Event): event is TopicEvent =>
  event.kind === 'emit' || event.kind === 'subscribe' || event.kind === 'unsubscribe';

/** A wait may end while its event is on the way. An event that went to it alone is then sent back. */
const letterTo = (wait: Asker, { payload, until }: Kept, at: number, topic?: string): Letter =>
  outcomeLetter(wait, { value: payload }, at, topic === undefined ? undefined : { topic, until });

export function topicTurn(key: string, { content, outbox }: State, event: TopicEvent): State {
  const { at } = event;
  const before = content.topic ?? { waits: [], kept: [], until: at };
  let { waits, until } = before;
  let kept = before.kept.filter((other) => other.until > at);
  if (event.kind === 'subscribe') waits = [...waits, event.wait];
  else if (event.kind === 'unsubscribe') waits = waits.filter(({ id }) => id !== event.wait);
  else if (event.until > at) {
    kept = [...kept, { payload: event.payload, until: event.until }];
    until = Math.max(until, event.until);
  }

  const [first, ...rest] = kept;
  if (!first || waits.length === 0) return { content: { ...content, topic: { waits, kept, until } }, outbox };
  const letters = waits.map((wait) => letterTo(wait, first, at, waits.length === 1 ? key : undefined));
  return {
    content: { ...content, topic: { waits: [], kept: rest, until } },
    outbox: withLetters(outbox, letters),
  };
}
