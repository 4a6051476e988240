// A conversation's id starts with its user's, so that a reminder finds its way after a restart. A browser makes up its
// own user's id. Someone whose chat the bot opens has the id that the app chose, which is encoded after a "~".

import { HttpError } from '../host/http-error.js';

const MAX_ID_BYTES = 128;
const CONVERSATION = /^(?:([\w-]{1,64})|~([\w-]{2,171}))\.[\w-]{1,64}$/;

export const BOT = { id: 'bot', name: 'Bot', role: 'bot' };

export const isOpenedByBot = (conversation: string): boolean => conversation.startsWith('~');

export function userOf(conversation: string): { id: string; name: string; role: string } {
  const [, own, encoded] = CONVERSATION.exec(conversation) ?? [];
  if (own !== undefined) return { id: own, name: 'User', role: 'user' };
  if (encoded === undefined) throw new HttpError(404, 'The chat page has no such conversation.');
  const id = Buffer.from(encoded, 'base64url').toString();
  return { id, name: id, role: 'user' };
}

export const membersOf = (conversation: string): object[] => [BOT, userOf(conversation)];

/** The conversation for a request to create one. As in Teams, it is the same each time. */
export function chatFor(request: unknown): string {
  const { members } = Object(request) as { members?: unknown };
  const { id } = Object(Array.isArray(members) && members.length === 1 && members[0]) as { id?: unknown };
  if (typeof id !== 'string' || id === '' || Buffer.byteLength(id) > MAX_ID_BYTES)
    throw new HttpError(400, `A chat needs one member, with an id of 1 to ${MAX_ID_BYTES} bytes.`);
  return `~${Buffer.from(id).toString('base64url')}.first`;
}
