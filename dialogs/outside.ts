import type { ZodType } from 'zod';
import type { Address } from './message.js';

const KEEP_MS = 7 * 24 * 3600_000;

/** Where a task runs. */
export type Destination =
  | Address
  /**
   * A person's own chat with the bot, which is opened if need be. On Teams, `user` may be their Entra id. `channel` and
   * `tenant` are by default the asker's, and for `bot.startTask` Teams and a tenant that the bot has met.
   */
  | { user: string; channel?: string; tenant?: string }
  /** A new thread in that channel of a team, where anyone may answer. */
  | { teamsChannel: string; tenant?: string };

/** Something that happens outside the bot, and that dialogs can wait for. List it in the bot's `events`. */
export interface OutsideEvent<Payload> {
  readonly name: string;
  readonly schema: ZodType<Payload>;
  /** How long one is kept for a dialog that is not yet waiting, and its id remembered. */
  readonly keepMs: number;
}

/** `keepMs` is a week by default. */
export function event<Payload>(
  name: string,
  schema: ZodType<Payload>,
  { keepMs = KEEP_MS }: { keepMs?: number } = {},
): OutsideEvent<Payload> {
  if (!(keepMs > 0 && Number.isFinite(keepMs)))
    throw new RangeError(`The keepMs of the event "${name}" must be a positive number, not ${keepMs}.`);
  return { name, schema, keepMs };
}

/** A message that `ctx.post` sent. It is plain data, and works in any dialog of the bot. */
export interface Posted {
  id: string;
  channel: string;
  conversation: string;
}

const isId = (value: unknown): boolean => typeof value === 'string' && value !== '';

/** A copy with only the fields that count; none if it is no destination. */
export function destinationIn(given: unknown): Destination | undefined {
  const { channel, conversation, user, teamsChannel, tenant } = Object(given) as Record<string, string>;
  if (![channel, conversation, teamsChannel, tenant].every((id) => id === undefined || isId(id)))
    return undefined;
  if (teamsChannel !== undefined) return user === undefined ? { teamsChannel, tenant } : undefined;
  if (typeof user !== 'string') return undefined;
  if (conversation === undefined) return isId(user) ? { user, channel, tenant } : undefined;
  return channel === undefined ? undefined : { channel, conversation, user };
}

export const DESTINATIONS = 'an address, { user } or { teamsChannel }, with ids that are not empty';
