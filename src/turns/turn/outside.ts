// A conversation's side of asks and events: the letters that its dialogs cause, and what it does with those that come.

import { randomUUID } from 'node:crypto';
import { failure } from '../../../dialogs/engine/outcome.js';
import { TimeoutError } from '../../../dialogs/errors.js';
import type { StackHost } from '../../../dialogs/stack/host.js';
import type { Layer, OutsideWait } from '../../../dialogs/stack/layer.js';
import { waitsFor } from '../../../dialogs/stack/outside.js';
import { checkListed } from '../../../dialogs/stack/script.js';
import type { Stack } from '../../../dialogs/stack/stack.js';
import type { Runtime } from '../runtime.js';
import type { Event } from '../stored/event.js';
import { storeKey } from '../stored/keys.js';
import { outcomeLetter, type Letter } from '../stored/letter.js';
import type { Content } from '../stored/state.js';
import { topicKey } from '../stored/topic.js';
import type { Draft } from './draft.js';
import { payloadOf } from './timers.js';

type Of<Kind> = Extract<Event, { kind: Kind }>;

const NOBODY = { id: '' };

function recipientOf(wait: OutsideWait): Letter['to'] {
  return wait.kind === 'ask' ? wait.to : topicKey(wait.event, wait.key);
}

export function outsideOf(
  { script }: Runtime,
  { key: conversation, outgoing, now: at }: Draft,
): StackHost['outside'] {
  return {
    begin: (wait, user) => {
      const asker = { conversation, user, id: wait.id };
      if (wait.kind === 'waitFor') checkListed(script, wait.event);
      const event: Event =
        wait.kind === 'ask'
          ? {
              kind: 'task',
              at,
              from: NOBODY,
              name: wait.task.name,
              input: payloadOf(script, wait.task, wait.payload),
              askedBy: asker,
            }
          : { kind: 'subscribe', at, from: NOBODY, wait: asker };
      outgoing.write({ id: `begin ${wait.id}`, to: recipientOf(wait), event });
    },
    withdraw: (wait) => {
      const event = {
        kind: wait.kind === 'ask' ? 'withdraw' : 'unsubscribe',
        at,
        from: NOBODY,
        wait: wait.id,
      } as const;
      outgoing.write({ id: `withdraw ${wait.id}`, to: recipientOf(wait), event });
    },
    answer: (asker, outcome) => outgoing.write(outcomeLetter(asker, outcome, at)),
  };
}

/** An edit goes to the conversation that has the message. */
export function showOf({ key: conversation, outgoing, now: at }: Draft): StackHost['show'] {
  return (posted, reply) => {
    const to = storeKey(posted.channel, posted.conversation);
    if (to === conversation) return outgoing.show(posted.id, reply);
    outgoing.check(reply, posted.channel);
    const event = { kind: 'edit', at, from: NOBODY, posted: posted.id, reply } as const;
    outgoing.write({ id: randomUUID(), to, event });
  };
}

/** The layer that a letter is about. */
export function layerFor({ layers }: Content, event: Event): Layer | undefined {
  if (event.kind === 'outcome') return layers.find((layer) => waitsFor(layer, event.wait));
  return event.kind === 'withdraw' ? layers.find(({ askedBy }) => askedBy?.id === event.wait) : undefined;
}

export async function takeOutcome(
  stack: Stack,
  { content, outgoing, now: at }: Draft,
  event: Of<'outcome'>,
): Promise<void> {
  const { wait, outcome, returnTo } = event;
  const layer = layerFor(content, event);
  if (layer) return stack.settle(layer, wait, outcome);
  if (!returnTo || !('value' in outcome)) return;
  const again = { kind: 'emit', at, from: NOBODY, payload: outcome.value, until: returnTo.until } as const;
  outgoing.write({ id: `return ${wait}`, to: returnTo.topic, event: again });
}

export async function takeWithdrawal(stack: Stack, { content }: Draft, event: Of<'withdraw'>): Promise<void> {
  content.timers = content.timers.filter(({ askedBy }) => askedBy?.id !== event.wait);
  const layer = layerFor(content, event);
  if (!layer) return;
  layer.askedBy = undefined;
  await stack.dismiss([layer]);
}

export const timeOut = (stack: Stack, layer: Layer, wait: string): Promise<void> =>
  stack.settle(layer, wait, failure(new TimeoutError('Nothing came in time.')));

/** Tells the dialog that asked for a task, or for a timer's, that it will not run. */
export function refuse({ outgoing, now }: Draft, { askedBy }: Pick<Layer, 'askedBy'>, error: unknown): void {
  if (askedBy) outgoing.write(outcomeLetter(askedBy, failure(error), now));
}
