import type { Recognition } from '../../recognizers/recognizer.js';
import type { Dialog, DialogContext } from '../dialog.js';

type Case<Value, Intent extends string> = (result: Recognition<Intent>, value: Value) => Dialog<unknown>;

/** `None` also gets the intents that have no case. Any recognizer may answer it, so it is required. */
export type Cases<Value, Intent extends string> = Partial<Record<Intent, Case<Value, Intent>>> & {
  None: Case<Value, Intent>;
};

/** Refuses a case for an intent that the recognizer does not have. */
export type OnlyIntents<Given, Intent> = Record<Exclude<keyof Given, Intent | 'None'>, never>;

type ResultOf<Given> = Given extends (...args: never[]) => Dialog<infer Result> ? Result : never;
export type CaseResult<Given> = ResultOf<Given[keyof Given]>;

export function callCase<Value, Intent extends string>(
  ctx: DialogContext,
  name: string,
  cases: Cases<Value, Intent>,
  result: Recognition<Intent>,
  value: Value,
): Promise<unknown> {
  const byIntent: Partial<Record<string, Case<Value, Intent>>> = cases;
  const own = Object.hasOwn(cases, result.intent) ? byIntent[result.intent] : undefined;
  // Named by the case, so that one added by a deploy cannot take over the answers given to `None`.
  return ctx.call(`${name}/${own ? result.intent : 'None'}`, (own ?? cases.None)(result, value));
}
