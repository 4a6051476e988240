import { randomUUID } from 'node:crypto';
import { Agent } from 'node:http';
import axios from 'axios';
import { HttpError } from '../host/http-error.js';
import { reasonOf } from '../reason.js';
import type { Mailboxes } from './mailboxes.js';
import { asMessage } from './streams.js';

const BOT = { id: 'bot', name: 'Bot', role: 'bot' };
const TIMEOUT_MS = 60_000;
// A conversation's id starts with its user's, so that a reminder finds its way after a restart.
const CONVERSATION = /^([\w-]{1,64})\.[\w-]{1,64}$/;

export function userOf(conversation: string): { id: string; name: string; role: string } {
  const id = CONVERSATION.exec(conversation)?.[1];
  if (id === undefined) throw new HttpError(404, 'The chat page has no such conversation.');
  return { id, name: 'User', role: 'user' };
}

export const membersOf = (conversation: string): object[] => [BOT, userOf(conversation)];

/** Does what the Emulator's server does: addresses activities, and carries them between a user and the bot. */
export class Channel {
  // An agent of its own, which no proxy setting can send off this machine.
  readonly #agent = new Agent();

  constructor(
    private readonly mailboxes: Mailboxes,
    private readonly urls: () => { endpoint: string; serviceUrl: string },
  ) {}

  /** Posts the user's activity to the bot. Gives its id, and the bot's answer if it was an invoke. */
  async fromUser(
    conversation: string,
    fields: { type: string },
  ): Promise<{ id: string; status: number; body: unknown }> {
    const user = userOf(conversation);
    const activity = {
      ...fields,
      ...this.#address(conversation),
      from: user,
      recipient: BOT,
      ...(fields.type === 'conversationUpdate' && { membersAdded: membersOf(conversation) }),
    };
    // Before the bot has it, or its replies would come first.
    this.mailboxes.publish(user.id, { kind: 'added', activity });

    const { status, data } = await axios
      .post<{ error?: unknown } | null>(this.urls().endpoint, activity, {
        httpAgent: this.#agent,
        proxy: false,
        maxRedirects: 0,
        validateStatus: null,
        signal: AbortSignal.timeout(TIMEOUT_MS),
      })
      .catch((cause: unknown) => {
        throw new HttpError(502, `The bot did not answer: ${reasonOf(cause)}`);
      });
    // An invoke's status is the bot's answer to it, unless it comes with the host's reason for a refusal.
    const reason = typeof data?.error === 'string' ? data.error : undefined;
    if (status >= 400 && reason !== undefined) {
      this.mailboxes.publish(user.id, { kind: 'refused', activity: { id: activity.id } });
      throw new HttpError(status, reason);
    }
    return { id: activity.id, status, body: data };
  }

  /** Shows the bot's activity, in place of the one with that `id` if there is one. */
  fromBot(conversation: string, given: object, replaced?: string): { id: string } {
    const { fields, id = replaced } = asMessage(given) ?? { fields: given };
    const user = userOf(conversation);
    const activity = {
      ...fields,
      ...this.#address(conversation),
      ...(id && { id }),
      from: BOT,
      recipient: user,
    };
    this.mailboxes.publish(user.id, { kind: id ? 'updated' : 'added', activity });
    return { id: activity.id };
  }

  delete(conversation: string, id: string): void {
    this.mailboxes.publish(userOf(conversation).id, { kind: 'deleted', activity: { id } });
  }

  #address(conversation: string): { id: string; [field: string]: unknown } {
    return {
      id: randomUUID(),
      timestamp: new Date().toISOString(),
      channelId: 'emulator',
      serviceUrl: this.urls().serviceUrl,
      conversation: { id: conversation },
    };
  }
}
