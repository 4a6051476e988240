import type { When, Task } from '../dialog.js';
import type { Remembered } from '../remembered.js';
import { TooLargeError } from './host.js';
import type { RecordKind } from './journal.js';
import { failure, type Outcome } from './outcome.js';
import type { Place, Scope } from './scope.js';
import { encode } from './values.js';
import { timeOf } from './waits.js';

/** Runs in a release, so no checkpoint can come between a change and its record. */
function record<Result>(
  scope: Scope,
  kind: RecordKind,
  name: string,
  act: (place: Place, succeed: (value: unknown) => Outcome) => Outcome | Promise<Outcome>,
): Promise<Result> {
  const { run } = scope;
  const place = scope.place(kind, name);
  if (kind !== 'read') run.past.admit(place);
  if (place.record.outcome) return run.replay(scope, place.record);
  return run.promise(scope, (settle) => {
    run.scheduler.add(
      run.finishing(place.record, settle, () => {
        run.unsaved = true;
        if (kind !== 'read') place.record.effect = true;
        return act(place, (value) => ({ value: encode(value, () => `The value of ${place.label}`) }));
      }),
    );
  });
}

export function read<Value>(scope: Scope, name: string, remembered: Remembered<Value>): Promise<Value> {
  return record(scope, 'read', name, async (_, succeed) => succeed(await scope.run.host.read(remembered)));
}

export function update<Value>(
  scope: Scope,
  name: string,
  remembered: Remembered<Value>,
  change: (value: Value) => Value,
): Promise<Value> {
  const { run } = scope;
  return record(scope, 'update', name, async ({ label }, succeed) => {
    let value: Value = await run.host.read(remembered);
    try {
      run.callback = label;
      value = scope.runCode(() => change(value));
    } catch (error) {
      return failure(error);
    } finally {
      run.callback = undefined;
    }
    try {
      return succeed(run.host.write(remembered, value));
    } catch (error) {
      if (error instanceof TooLargeError) return failure(error);
      throw error;
    }
  });
}

function canonical(scope: Scope, locale: string): string {
  try {
    return new Intl.Locale(locale).toString();
  } catch {
    throw scope.misuse(`ctx.setLocale in ${scope.at.dialog} needs a language tag such as "de" or "pt-BR".`);
  }
}

export function setLocale(scope: Scope, name: string, locale: string | undefined): Promise<void> {
  const tag = locale === undefined ? undefined : canonical(scope, locale);
  return record(scope, 'update', name, async (_, succeed) => {
    await scope.run.host.setLocale(tag);
    return succeed(undefined);
  });
}

export function schedule<Payload>(
  scope: Scope,
  name: string,
  task: Task<Payload>,
  payload: Payload,
  when: When,
): Promise<string> {
  return record(scope, 'schedule', name, (place, succeed) => {
    const id = scope.idempotencyKey(place);
    scope.run.host.schedule(id, task, payload, timeOf(scope, when, place.label));
    return succeed(id);
  });
}

export function unschedule(scope: Scope, name: string, id: string): Promise<boolean> {
  return record(scope, 'unschedule', name, (_, succeed) => succeed(scope.run.host.unschedule(id)));
}
