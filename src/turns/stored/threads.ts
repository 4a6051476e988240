// A dialog that starts in a team's channel as a whole, such as the welcome, begins a thread with its first post. Its answers
// come from that thread, which is another conversation to Teams. The dialog stays where it is, with its timers and values,
// and the thread's activities are brought to it: once a question has gone out there, the channel's conversation joins a
// made-up user named after the thread, which intake looks up. Layers and replies carry their thread, under a made-up name
// until Teams has given it an id.

import { isThread } from '../../channels/threads.js';
import { storeKey } from './keys.js';
import type { Outbox } from './outbox.js';

export const threadKey = (id: string): string => storeKey('$thread', id, '');

/** The conversation id of a thread, once it has one. */
export const threadId = ({ threads }: Outbox, thread: string | undefined): string | undefined =>
  thread === undefined || isThread(thread) ? thread : threads?.find(({ name }) => name === thread)?.id;

/** What this conversation's layers call the thread with that id. */
export const threadName = ({ threads }: Outbox, id: string): string =>
  threads?.find((thread) => thread.id === id)?.name ?? id;
