import { MisuseError } from '../errors.js';
import type { Step } from '../step.js';
import { contentOf, failure, type Outcome } from './outcome.js';
import { encode } from './values.js';

/** A step's result or error is stored, and an error is logged, so neither may hold a token that the step was given. */
export async function keepTokensOut<Result>(
  label: string,
  step: Step,
  work: (step: Step) => Result | Promise<Result>,
): Promise<Result> {
  /** As they read inside JSON. */
  const given: string[] = [];
  const hide = (json: string): string =>
    given.reduce((text, token) => text.replaceAll(token, '[token]'), json);
  const token = async (connection: string): Promise<string> => {
    const secret = await step.token(connection);
    given.push(JSON.stringify(secret).slice(1, -1));
    return secret;
  };

  let result: Result;
  try {
    result = await work({ ...step, token });
  } catch (error) {
    if (given.length === 0) throw error;
    const stored = JSON.stringify(failure(error));
    throw hide(stored) === stored ? error : contentOf(JSON.parse(hide(stored)) as Outcome);
  }
  if (given.length === 0) return result;
  const stored = JSON.stringify(encode(result, () => `The result of ${label}`));
  if (hide(stored) === stored) return result;
  throw new MisuseError(
    `The result of ${label} holds a token, which must not be stored. Call step.token in each step that needs one.`,
  );
}
