import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { event, type RouteContext } from 'turnwise';
import { z } from 'zod';

/** Its key is the claim's id. */
export const paid = event('paid', z.object({ reference: z.string().min(1).max(60) }));

// Digests have one length, so the time of a comparison tells nothing of the secret.
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** The bank reports `{ "claim": "E-…", "reference": "…" }`. Until `PAYMENT_SECRET` is set, nobody can. */
export async function paymentWebhook(
  request: IncomingMessage,
  response: ServerResponse,
  { bot, json }: RouteContext,
): Promise<void> {
  const secret = process.env.PAYMENT_SECRET;
  if (!secret || !timingSafeEqual(digest(request.headers.authorization ?? ''), digest(`Bearer ${secret}`))) {
    response.writeHead(401, { 'content-type': 'application/json', 'www-authenticate': 'Bearer' });
    response.end(JSON.stringify({ error: 'Send the PAYMENT_SECRET of the bot as a bearer token.' }));
    return;
  }
  // `emit` checks both. Its RefusedError is answered with its status: 400 for a bad payload, 503 in a shutdown.
  const { claim, reference } = Object(await json()) as { claim: string; reference: string };
  // Banks deliver a notice again when they miss the answer. Under one id, it counts once.
  await bot.emit(paid, claim, { reference }, { id: reference });
  response.writeHead(202).end();
}
