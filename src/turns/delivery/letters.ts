// Conversations speak to each other in letters. One is stored in the sender's outbox with the turn that wrote it, and then
// put into the recipient's inbox, again after a crash if need be. Its id makes it count once there.

import { failure } from '../../../dialogs/engine/outcome.js';
import { NoAnswerError } from '../../../dialogs/errors.js';
import { reasonGiven } from '../../channels/blocked.js';
import type { LockedConversation } from '../lease/locked-conversation.js';
import { loggable } from '../log.js';
import type { Runtime } from '../runtime.js';
import type { Event } from '../stored/event.js';
import { firstLetters, outcomeLetter, type Letter } from '../stored/letter.js';
import type { Outbox } from '../stored/outbox.js';
import type { AdapterSender } from './adapter-sender.js';
import { reach, type Reached } from './reach.js';
import { backOff, nextRetry } from './send-retry.js';

const BATCH = 32;

export interface PostOffice {
  sender: AdapterSender;
  /** Resolves once the event is in that inbox. */
  deposit(conversation: string, id: string, event: Event): Promise<void>;
}

/** What became of a letter: `next` takes its place. */
interface Sent {
  letter: Letter;
  next?: Letter;
  reached?: NonNullable<Outbox['reached']>[number];
}

export const unreachable = (error: unknown): NoAnswerError =>
  error instanceof NoAnswerError ? error : new NoAnswerError('unreachable', reasonGiven(error));

async function sendOne(
  runtime: Runtime,
  { key, state }: LockedConversation,
  office: PostOffice,
  letter: Letter,
): Promise<Sent> {
  const { id, to, event } = letter;
  const warn = (error: unknown, message: string): void =>
    runtime.logger.warn({ conversation: key, error: loggable(error) }, message);
  const asker = event.kind === 'task' ? event.askedBy : undefined;
  let found: Partial<Reached> = { conversation: to as string };
  if (typeof to !== 'string' && event.kind === 'withdraw')
    found = { conversation: state.outbox.reached?.find(({ wait }) => wait === event.wait)?.conversation };
  else if (typeof to !== 'string') {
    try {
      found = await reach(runtime, office.sender, to, state.content.route);
    } catch (error) {
      const retry =
        error instanceof NoAnswerError ? undefined : nextRetry(error, letter.retry, runtime.now());
      warn(error, `A chat could not be opened${retry ? ', and will be tried again' : ''}.`);
      if (retry) return { letter, next: { ...letter, retry } };
      return { letter, next: asker && outcomeLetter(asker, failure(unreachable(error)), runtime.now()) };
    }
  }

  const { conversation, ...addressing } = found;
  if (conversation === undefined) return { letter };
  try {
    await office.deposit(conversation, id, { ...event, ...addressing });
    return { letter, reached: asker && { wait: asker.id, conversation } };
  } catch (error) {
    // That inbox or this process is full. Nothing may be lost between conversations, so this has no end.
    if (!letter.retry) warn(error, 'Another conversation did not take a letter, which will be tried again.');
    return { letter, next: { ...letter, retry: backOff(letter.retry, runtime.now()) } };
  }
}

/** Sends letters that are due, and gives the change that records it. */
export async function sendLetters(
  runtime: Runtime,
  conversation: LockedConversation,
  office: PostOffice,
): Promise<(outbox: Outbox) => Outbox> {
  const now = runtime.now();
  const due = firstLetters(conversation.state.outbox.letters).filter(({ retry }) => (retry?.at ?? 0) <= now);
  await conversation.confirm();
  const sent = await Promise.all(
    due.slice(0, BATCH).map((letter) => sendOne(runtime, conversation, office, letter)),
  );
  const successors = new Map(sent.map(({ letter, next }) => [letter, next ?? []]));
  return (outbox) => {
    const letters = (outbox.letters ?? []).flatMap((letter) => successors.get(letter) ?? letter);
    const reached = [...(outbox.reached ?? []), ...sent.flatMap((one) => one.reached ?? [])];
    return {
      ...outbox,
      letters: letters.length > 0 ? letters : undefined,
      reached: reached.length > 0 ? reached : undefined,
    };
  };
}
