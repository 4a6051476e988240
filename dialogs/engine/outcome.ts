import { RecognizerError } from '../../recognizers/recognizer.js';
import {
  CancelledError,
  DialogChangedError,
  FileError,
  MisuseError,
  NoAnswerError,
  NotSignedInError,
  TimeoutError,
  TooManyAttemptsError,
} from '../errors.js';
import { decode, encode, type Json } from './values.js';

export type Outcome = { value: Json } | { thrown: Json } | { error: StoredError };

interface StoredError {
  name: string;
  message: string;
  /** The nearest of the classes below. An app's own class cannot be stored. */
  type: string;
  fields: Json;
  cause?: Outcome;
}

const errorTypes = Object.entries<{ prototype: Error }>({
  CancelledError,
  DialogChangedError,
  NoAnswerError,
  TimeoutError,
  TooManyAttemptsError,
  FileError,
  NotSignedInError,
  RecognizerError,
  TypeError,
  RangeError,
  SyntaxError,
  ReferenceError,
});

const MAX_CAUSES = 4;

/** Stack traces are for this process's log, and stay out of the store. */
const stacks = new WeakMap<StoredError, string | undefined>();

const typeOf = (error: Error): [string, { prototype: Error }] =>
  errorTypes.find(([, type]) => Object.prototype.isPrototypeOf.call(type.prototype, error)) ?? [
    'Error',
    Error,
  ];

/** Whether `instanceof` gives the same answers for the error and for its record. */
export const keepsItsClass = (error: unknown): boolean =>
  !(error instanceof Error) || Object.getPrototypeOf(error) === typeOf(error)[1].prototype;

/** An error's attachments (a socket, a request) are left out rather than allowed to hide the error. */
function storable(value: unknown): boolean {
  try {
    encode(value, () => '');
    return true;
  } catch (error) {
    if (error instanceof MisuseError) return false;
    throw error;
  }
}

export function failure(error: unknown, depth = 0): Outcome {
  if (!(error instanceof Error)) return { thrown: encode(storable(error) ? error : String(error), () => '') };
  const fields = Object.entries(error).filter(
    ([key, value]) => !['name', 'message', 'stack', 'cause'].includes(key) && storable(value),
  );
  const stored: StoredError = {
    name: error.name,
    message: error.message,
    type: typeOf(error)[0],
    fields: encode(Object.fromEntries(fields), () => ''),
    ...(error.cause !== undefined && depth < MAX_CAUSES && { cause: failure(error.cause, depth + 1) }),
  };
  stacks.set(stored, error.stack);
  return { error: stored };
}

export function contentOf(outcome: Outcome): unknown {
  if (!('error' in outcome)) return decode('value' in outcome ? outcome.value : outcome.thrown);
  const { name, message, type, fields, cause } = outcome.error;
  const error = new Error(message, cause && { cause: contentOf(cause) });
  Object.setPrototypeOf(error, (errorTypes.find(([known]) => known === type)?.[1] ?? Error).prototype);
  Object.defineProperties(error, Object.getOwnPropertyDescriptors(decode(fields)));
  return Object.assign(error, { name, stack: stacks.get(outcome.error) ?? `${name}: ${message}` });
}

/** Gives the value or throws the error. First runs go through this too, so replays cannot differ from them. */
export function unwrap(outcome: Outcome): unknown {
  if ('value' in outcome) return contentOf(outcome);
  throw contentOf(outcome);
}

export function isOutcome(candidate: unknown): candidate is Outcome {
  try {
    contentOf(candidate as Outcome);
    return ['value', 'thrown', 'error'].some((key) => key in (candidate as object));
  } catch {
    return false;
  }
}
