// Each of a person's Teams clients answers a sign-in card with a token to exchange. That is done here, before the
// store, so the token is never written down and every client hears how its own exchange went. The dialog is then told
// once, with the event by which other channels say that someone has signed in.

import type { InvokeResponse, TurnContext } from 'botbuilder';
import { z } from 'zod';
import { backendOf } from '../../services/backend.js';
import { UserTokens } from '../../services/user-tokens.js';
import type { Event, MessageEvent } from '../stored/event.js';
import { digest } from '../stored/keys.js';

const exchangeSchema = z.object({ id: z.string().nullish(), connectionName: z.string(), token: z.string() });
const failureSchema = z.object({ code: z.string().regex(/^\w{1,64}$/) });

interface Exchanged {
  response: InvokeResponse;
  /** What to tell the dialog if it worked, and an id that the clients' copies share. */
  signedIn?: { event: MessageEvent; id: string | undefined };
}

/** None if the event is no exchange, or the adapter has no client for it. */
export async function exchangeToken(
  context: TurnContext,
  event: Event,
  warn: (error: unknown) => void,
): Promise<Exchanged | undefined> {
  if (event.kind !== 'message' || event.signIn?.name !== 'signin/tokenExchange') return undefined;
  const given = exchangeSchema.safeParse(context.activity.value).data;
  if (!given || !backendOf(context).tokens) return undefined;
  const { id, connectionName, token } = given;
  const tokens = new UserTokens(context, connectionName);
  // Another client's exchange may have been first.
  const worked = (await tokens.exchange(token).catch(warn)) || (await tokens.get().catch(warn));
  if (!worked) {
    // 412 tells Teams to ask for consent, or to fall back on the card's button.
    const failureDetail = 'The token could not be exchanged.';
    return { response: { status: 412, body: { id, connectionName, failureDetail } } };
  }
  return {
    response: { status: 200, body: { id, connectionName } },
    signedIn: {
      event: { ...event, value: { connectionName }, signIn: { type: 'event', name: 'tokens/response' } },
      id: id ? digest(['signin', event.from.id, id]) : undefined,
    },
  };
}

/** Teams' word that single sign-on could not even start, as when the manifest's resource is wrong. */
export function signInFailureIn({ activity: { type, name, value } }: TurnContext): Error | undefined {
  if (type !== 'invoke' || name !== 'signin/failure') return undefined;
  const code = failureSchema.safeParse(value).data?.code ?? 'no code';
  return new Error(`Teams reports that single sign-on failed (${code}).`);
}
