// What the app's own code puts into the pipeline: a task for someone, and an event for whoever waits.

import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { Task } from '../../../dialogs/dialog.js';
import { isKey } from '../../../dialogs/engine/outside-waits.js';
import { encode } from '../../../dialogs/engine/values.js';
import { MisuseError, NoAnswerError } from '../../../dialogs/errors.js';
import {
  destinationIn,
  DESTINATIONS,
  type Destination,
  type OutsideEvent,
} from '../../../dialogs/outside.js';
import { describeIssues } from '../../../dialogs/schema-check.js';
import { checkListed } from '../../../dialogs/stack/script.js';
import { RefusedError } from '../../refused-error.js';
import type { Conversation, Store } from '../../stores/store.js';
import { unreachable, type PostOffice } from '../delivery/letters.js';
import { reach, type Reached } from '../delivery/reach.js';
import { nextRetry } from '../delivery/send-retry.js';
import type { Runtime } from '../runtime.js';
import { digest } from '../stored/keys.js';
import type { Retry } from '../stored/retry.js';
import { readState } from '../stored/state.js';
import { topicKey } from '../stored/topic.js';
import { payloadOf } from '../turn/timers.js';
import { storeRefusal } from './store-refusal.js';

const OPENING_MS = 30_000;
const MAX_PAYLOAD = 64 * 1024;
const MAX_KEPT = 100;

interface Once {
  /** Calls with the same id count once. */
  id?: string;
}

const entryId = (kind: string, name: string, { id }: Once): string =>
  id === undefined ? randomUUID() : digest([kind, name, id]);

const read = (store: Store, key: string): Promise<Conversation> =>
  store.read(key).catch((cause: unknown) => {
    throw storeRefusal(cause);
  });

/** During its first turn a conversation has only its inbox. */
const isKnown = ({ state, inbox }: Conversation): boolean => state !== undefined || inbox.length > 0;

async function reachWithRetries(runtime: Runtime, { sender }: PostOffice, to: Destination): Promise<Reached> {
  for (let retry: Retry | undefined; ;) {
    try {
      return await reach(runtime, sender, to);
    } catch (error) {
      const now = Date.now();
      retry = error instanceof NoAnswerError ? undefined : nextRetry(error, retry, now);
      if (!retry) throw unreachable(error);
      if (retry.at - retry.since > OPENING_MS) throw error;
      await delay(retry.at - now);
    }
  }
}

export async function startTask<Payload>(
  runtime: Runtime,
  office: () => PostOffice,
  { to, task, payload, ...once }: { to: Destination; task: Task<Payload>; payload: Payload } & Once,
): Promise<void> {
  const input = payloadOf(runtime.script, task, payload);
  const destination = destinationIn(to);
  if (!destination) throw new MisuseError(`startTask needs ${DESTINATIONS}.`);
  const { conversation, from, route } = await reachWithRetries(runtime, office(), destination);
  if (!route && !isKnown(await read(runtime.store, conversation)))
    throw new NoAnswerError(
      'unreachable',
      `The bot has not met the conversation ${conversation}, or it has expired.`,
    );
  const event = { kind: 'task', at: runtime.now(), from, route, name: task.name, input } as const;
  await office().deposit(conversation, entryId('task', task.name, once), event);
}

export async function emit<Payload>(
  { script, store, now }: Runtime,
  office: PostOffice,
  {
    event,
    key,
    payload,
    ...once
  }: { event: OutsideEvent<Payload>; key: string | number; payload: Payload } & Once,
): Promise<void> {
  const { name, schema, keepMs } = event;
  checkListed(script, name);
  const label = `The payload of the event "${name}"`;
  if (!isKey(key)) throw new RefusedError(400, `The event "${name}" needs a key that is a number or text.`);
  const parsed = schema.safeParse(payload);
  if (!parsed.success)
    throw new RefusedError(400, `${label} does not fit its schema (${describeIssues(parsed.error)}).`);
  const json = encode(parsed.data, () => label);
  const { length } = JSON.stringify(json);
  if (length > MAX_PAYLOAD)
    throw new RefusedError(400, `${label} has ${length} characters, past its limit of ${MAX_PAYLOAD}.`);

  const topic = topicKey(name, String(key));
  const kept = readState(await read(store, topic))?.content.topic?.kept ?? [];
  const at = now();
  if (kept.filter(({ until }) => until > at).length >= MAX_KEPT)
    throw new RefusedError(
      429,
      `${MAX_KEPT} events "${name}" are kept under this key, and no dialog has waited for them.`,
    );
  await office.deposit(topic, entryId('emit', name, once), {
    kind: 'emit',
    at,
    from: { id: '' },
    payload: json,
    until: at + keepMs,
  });
}
