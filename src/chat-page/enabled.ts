import type { Environment } from '../host/env-file.js';
import type { ServeOptions } from '../host/options.js';
import { type Settings, isLocal } from '../host/settings.js';
import { readVariable } from '../host/variables.js';

/** The page speaks as any user with no proof, so it exists only where the bot is for this machine alone. */
export function hasChatPage(options: ServeOptions, env: Environment, settings: Settings): boolean {
  const wanted = options.chatPage ?? readVariable(env, 'TURNWISE_CHAT_PAGE');
  if (wanted && !isLocal(settings)) {
    const obstacle = settings.credentials ? 'MicrosoftAppId' : 'TURNWISE_PUBLIC_WITHOUT_AUTH';
    throw new Error(`The chat page is for this machine only, and cannot be turned on with ${obstacle}.`);
  }
  return wanted ?? (isLocal(settings) && env.NODE_ENV !== 'production');
}
