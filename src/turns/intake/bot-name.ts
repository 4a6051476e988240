// Two bots on one store would take each other's answers and timers. So the first bot with a name writes it there, and
// from then on a bot with another name, or with none, is refused. The name lies where a user's values do.

import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Store } from '../../stores/store.js';
import type { Event } from '../stored/event.js';
import { fromRecord, toRecord } from '../stored/format.js';
import { storeKey } from '../stored/keys.js';

const OWNER = storeKey('$bot');
const NAME = storeKey('name');
const LOCK_MS = 60_000;

export class WrongBotError extends Error {
  override name = 'WrongBotError';
}

/** A value is written in a commit, so this makes up a conversation, which the same commit deletes. */
async function writeUnlessTaken(store: Store, name: string): Promise<void> {
  const id = randomUUID();
  // If this process dies here, whoever recovers the conversation deletes it.
  const event: Event = { kind: 'erase', at: 0, from: { id: '' } };
  const { lease } = await store.accept(
    storeKey('$bot', id, ''),
    { id, data: toRecord(event) },
    { lockMs: LOCK_MS, maxWaiting: 1 },
  );
  if (!lease) throw new Error('The store gave no lock for a new conversation.');
  const done = { lockMs: LOCK_MS, consumed: [id], release: {} };
  const values = [{ user: OWNER, name: NAME, data: toRecord({ name }) }];
  const { status } = await store.commit(lease.conversation, lease.token, { ...done, values });
  if (status === 'conflict') await store.commit(lease.conversation, lease.token, done);
}

async function check(store: Store, ours: string | undefined): Promise<void> {
  const stored = await store.readValue(OWNER, NAME);
  if (!stored)
    return ours === undefined ? undefined : writeUnlessTaken(store, ours).then(() => check(store, ours));
  const { name } = fromRecord(stored.data, z.object({ name: z.string() }), "The store's bot name");
  if (name === ours) return;
  throw new WrongBotError(
    `The store belongs to the bot ${JSON.stringify(name)}, and this one has ${ours === undefined ? 'no name' : `the name ${JSON.stringify(ours)}`}. ` +
      'Give this bot a namespace or file of its own, or, if it is the same bot, that name in new Bot({ name }).',
  );
}

/** Asks the store once, and again only if it could not answer. */
export function nameCheck(store: Store, name: string | undefined): () => Promise<void> {
  let checked: Promise<void> | undefined;
  return () =>
    (checked ??= check(store, name).catch((error: unknown) => {
      if (!(error instanceof WrongBotError)) checked = undefined;
      throw error;
    }));
}
