import type { Address } from '../../dialogs/message.js';
import { parseActivity } from './activity.js';

/**
 * Whom the Emulator's "delete user data" is about, unless the app handles that itself. No other channel is heeded: a
 * Direct Line client may send any activity under any name.
 */
export function userToDelete(
  activity: { type?: unknown; channelId?: unknown },
  handlers: object = {},
): Pick<Address, 'channel' | 'user'> | undefined {
  const { type, channelId } = activity;
  if (type !== 'deleteUserData' || channelId !== 'emulator' || Object.hasOwn(handlers, type))
    return undefined;
  const user = parseActivity(activity).from?.id;
  return user === undefined ? undefined : { channel: channelId, user };
}
