import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import { respond } from '../host/respond.js';

// The page's own button sends it too.
const CODE = '123456';

type Route = (request: IncomingMessage, response: ServerResponse) => void;

/** A token service for a bot without credentials, which cannot call the real one. Its tokens open nothing. */
export function pretendSignIn(root: string, origin: () => string): Record<string, Route> {
  const signedIn = new LRUCache<string, true>({ max: 1000 });
  const read = ({ url = '' }: IncomingMessage): { key: string; connectionName: string; code?: string } => {
    const { userId, connectionName = '', code } = Object.fromEntries(new URL(url, origin()).searchParams);
    return { key: JSON.stringify([userId, connectionName]), connectionName, code };
  };

  return {
    [`GET ${root}/api/botsignin/GetSignInResource`]: (_, response) =>
      respond(response, 200, { signInLink: new URL(`${root}/sign-in`, origin()).href }),
    // For the Emulator, which opens a card's link.
    [`GET ${root}/sign-in`]: (_, response) => {
      response.setHeader('content-type', 'text/plain; charset=utf-8');
      response.end(
        `This sign-in is pretended, because the bot has no MicrosoftAppId. Type ${CODE} into the chat.`,
      );
    },
    [`GET ${root}/api/usertoken/GetToken`]: (request, response) => {
      const { key, connectionName, code } = read(request);
      if (code === CODE) signedIn.set(key, true);
      if (signedIn.has(key)) respond(response, 200, { connectionName, token: 'pretended-access-token' });
      else respond(response, 404);
    },
    [`DELETE ${root}/api/usertoken/SignOut`]: (request, response) => {
      signedIn.delete(read(request).key);
      respond(response, 200);
    },
  };
}
