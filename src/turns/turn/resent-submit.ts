// Teams sends a message extension's submit up to twice more, 5 s apart and under new ids, if it has heard no answer.
// Only time tells that from a person who submits the same again. So a person's latest submit is kept for a short while
// with its response, which an identical one gets in place of running the handler.

import type { Draft } from './draft.js';

const RESEND_MS = 15_000;

/** Answers the turn's event if it is a resend, and says whether it was. */
export function answerIfResent({ content, job: { event, user }, receipt }: Draft): boolean {
  if (event?.kind !== 'activity' || !event.submit || !receipt) return false;
  const last = content.people.find(({ id }) => id === user)?.lastSubmit;
  if (last?.digest !== event.submit || event.at > last.until) return false;
  receipt.invoke = last.response;
  return true;
}

export function rememberSubmit({ content, job: { event, user }, receipt }: Draft): void {
  if (!event) return;
  for (const person of content.people) {
    const last = person.lastSubmit;
    if (last && event.at > last.until) person.lastSubmit = undefined;
    if (person.id !== user || event.kind !== 'activity' || !event.invoke) continue;
    const { submit: digest } = event;
    const response = receipt?.invoke;
    // Whoever has opened the dialog anew, or has seen it fail, means their next submit.
    if (digest === undefined || (response && response.status !== 200)) person.lastSubmit = undefined;
    else if (person.lastSubmit?.digest !== digest)
      person.lastSubmit = { digest, until: event.at + RESEND_MS, response };
  }
}
