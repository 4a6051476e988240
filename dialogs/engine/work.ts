import { RecognizerError, type Recognition, type Recognizer } from '../../recognizers/recognizer.js';
import { TimeoutError } from '../errors.js';
import type { Step, StepOptions } from '../step.js';
import { messageAt } from './cursor.js';
import { keepTokensOut } from './keep-tokens-out.js';
import { failure, unwrap, type Outcome } from './outcome.js';
import type { Place, Scope } from './scope.js';
import type { Work } from './steps.js';

const RECOGNIZER_TIMEOUT_MS = 10_000;

export function start<Result>(
  scope: Scope,
  place: Place,
  work: Omit<Work, 'key' | 'label' | 'mustFinish'>,
  translate = (outcome: Outcome): Outcome | Promise<Outcome> => outcome,
): Promise<Result> {
  const { run } = scope;
  const { record, label } = place;
  if (!work.readOnly) run.past.admit(place);
  else if (place.isNew) run.past.checkProgress();
  if (record.outcome) return run.replay(scope, record);
  if (!work.readOnly) {
    record.effect = true;
    // What led to the step must be stored first, or a crash could take another path and leave it half done.
    run.unsaved = true;
  }
  scope.count('working', 1);
  const mustFinish = run.cleaningUp;
  return run.promise(scope, (settle) => {
    run.starting.push(() => {
      const outcome = run.host.steps.run({ ...work, key: scope.idempotencyKey(place), label, mustFinish });
      const finish = (): void => {
        run.scheduler.add(
          run.finishing(record, settle, async () => {
            scope.count('working', -1);
            run.unsaved ||= !work.readOnly;
            const result = await translate(await outcome);
            // The cancel is meant for a question that is open beside the step, too.
            if ('error' in result && result.error.type === 'CancelledError') run.wait?.fail(result);
            return result;
          }),
        );
      };
      outcome.then(finish, finish);
    });
    run.scheduler.nudge();
  });
}

export function stepContext(scope: Scope, place: Place, signal: AbortSignal): Step {
  const { host } = scope.run;
  return { signal, key: scope.idempotencyKey(place), now: new Date(host.now), ...host.services(signal) };
}

export function step<Result>(
  scope: Scope,
  name: string,
  work: (step: Step) => Result | Promise<Result>,
  options?: StepOptions,
): Promise<Result> {
  const place = scope.place('step', name);
  const { hooks } = scope.run.host;
  return start(scope, place, {
    ...options,
    attempt: (signal) => {
      const attempt = (): Promise<Result> =>
        keepTokensOut(place.label, stepContext(scope, place, signal), work);
      return hooks.step ? hooks.step(name, attempt) : attempt();
    },
  });
}

export function recognize<Intent extends string>(
  scope: Scope,
  name: string,
  recognizer: Recognizer<Intent>,
  { timeoutMs = RECOGNIZER_TIMEOUT_MS, handlers }: { timeoutMs?: number; handlers?: object } = {},
): Promise<Recognition<Intent>> {
  const place = scope.place('recognize', name);
  const { host, journal, cursor } = scope.run;
  if (handlers) host.hooks.handlers?.(scope.at.dialog, recognizer, handlers);
  const { at } = cursor;
  const attempt = (signal: AbortSignal): Promise<Recognition> => {
    const { text, locale, timeZone, timestamp } = messageAt(journal, at) ?? {
      ...host,
      text: '',
      timestamp: host.now,
    };
    const request = async (): Promise<Recognition> =>
      recognizer.recognize(text, { signal, locale, timeZone, now: timestamp });
    return host.steps.share(recognizer, `${timestamp.getTime()} ${text}`, () =>
      host.hooks.recognize ? host.hooks.recognize(recognizer, text, request) : request(),
    );
  };
  return start(scope, place, { readOnly: true, timeoutMs, attempt }, asRecognizerFailure);
}

function asRecognizerFailure(outcome: Outcome): Outcome {
  if ('error' in outcome && ['RecognizerError', 'CancelledError'].includes(outcome.error.type))
    return outcome;
  try {
    unwrap(outcome);
    return outcome;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    return failure(
      cause instanceof TimeoutError
        ? new RecognizerError('timeout', reason)
        : new RecognizerError('failed', `The recognizer failed: ${reason}`, { cause }),
    );
  }
}
