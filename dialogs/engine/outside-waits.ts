// A dialog may wait for any number of things outside its chat, beside its one question: other people's answers, and
// events. The first run to come to such a wait has the host begin it. The outcome arrives in a later turn, and is written
// to the wait's record before any code runs. A replay reports the waits that are still open; the host ends the others.

import type { When, Task } from '../dialog.js';
import { destinationIn, DESTINATIONS, type Destination, type OutsideEvent } from '../outside.js';
import type { OutsideRequest } from './outside-request.js';
import { entriesIn, type Journal } from './journal.js';
import { contentOf, failure, type Outcome } from './outcome.js';
import type { Place, Scope } from './scope.js';
import { encode } from './values.js';
import { timeOf } from './waits.js';

/** A test's stub takes the place of the outside world. */
function answerAtOnce<Result>(scope: Scope, { record, label }: Place, stub: () => unknown): Promise<Result> {
  const { run } = scope;
  const outcome = async (): Promise<Outcome> => {
    record.effect = true;
    try {
      return { value: encode(await stub(), () => `The result of the ${label}`) };
    } catch (error) {
      return failure(error);
    }
  };
  return run.promise(scope, (settle) => run.scheduler.add(run.finishing(record, settle, outcome)));
}

function open<Result>(
  scope: Scope,
  name: string,
  place: Place,
  request: OutsideRequest,
  timeout?: When,
): Promise<Result> {
  const { run } = scope;
  const { record, label } = place;
  const { host } = run;
  if (!host.waitOutside)
    throw scope.misuse(`The ${label} cannot work inside a DialogSet. Run this dialog in a turnwise Bot.`);
  if (request.kind === 'ask') run.past.admit(place);
  else if (place.isNew) run.past.checkProgress();
  if (record.outcome) return run.replay(scope, record);
  const stopped = scope.lineage.find(({ frame }) => frame.stopped)?.frame.stopped;
  if (stopped) run.halt({ is: 'failed', error: contentOf(stopped) });

  const id = scope.idempotencyKey(place);
  if (record.outside === undefined) {
    const deadline = timeout && timeOf(scope, timeout, label);
    const stub = host.hooks.outside?.(name, request);
    if (stub) return answerAtOnce(scope, place, stub);
    run.scheduler.add({
      run: () => {
        host.waitOutside?.({ ...request, id, deadline });
        record.outside = id;
        if (request.kind === 'ask') record.effect = true;
        run.unsaved = true;
      },
    });
  }
  run.outside.push({ scope, record });
  run.scheduler.nudge();
  return run.promise(scope, () => undefined);
}

export function ask<Payload, Result>(
  scope: Scope,
  name: string,
  { to, task, payload }: { to: Destination; task: Task<Payload, Result>; payload: Payload },
  timeout?: When,
): Promise<Result> {
  const place = scope.place('ask', name, { version: (task as Partial<typeof task> | undefined)?.name });
  const destination = destinationIn(to);
  if (!destination) throw scope.misuse(`The ${place.label} needs ${DESTINATIONS}.`);
  if (place.record.version === undefined)
    throw scope.misuse(`The ${place.label} needs a task, after its destination.`);
  return open(scope, name, place, { kind: 'ask', to: destination, task, payload }, timeout);
}

export function waitFor<Payload>(
  scope: Scope,
  name: string,
  { event, key }: { event: OutsideEvent<Payload>; key: string | number },
  timeout?: When,
): Promise<Payload> {
  const place = scope.place('waitFor', name, { version: (event as Partial<typeof event> | undefined)?.name });
  if (place.record.version === undefined || !isKey(key))
    throw scope.misuse(
      `The ${place.label} needs an event, and a key that is a number or text, as in ctx.waitFor('payment', paid, id).`,
    );
  return open(scope, name, place, { kind: 'waitFor', event: event.name, key: String(key) }, timeout);
}

export const isKey = (key: unknown): boolean => (typeof key === 'string' ? key !== '' : Number.isFinite(key));

/** Gives a wait its outcome. An event that a dialog has taken is gone, so that is an effect too. */
export function endOutsideWait(journal: Journal, id: string, outcome: Outcome): void {
  const record = entriesIn(journal.frame).find(({ record }) => record.outside === id)?.record;
  if (!record || record.outcome) return;
  Object.assign(record, { outcome, at: ++journal.clock });
  if ('value' in outcome) record.effect = true;
}
