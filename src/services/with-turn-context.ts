import type { TurnContext } from 'botbuilder';
import type { StepContext, Step } from '../../dialogs/step.js';

/** @internal Lends the turn's context, or one that continues its conversation. */
export type WithContext = (use: (context: TurnContext) => Promise<void>) => Promise<void>;

type Use<Result> = (context: TurnContext) => Result | Promise<Result>;

/** @internal */
export function borrow<Result>(lend: WithContext, use: Use<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    // An error must not pass through the adapter, whose `onTurnError` would swallow it.
    lend((context) => Promise.resolve(context).then(use).then(resolve, reject)).then(
      () => reject(new Error('The adapter gave no turn context: its middleware ended the turn.')),
      reject,
    );
  });
}

/**
 * Lends a step botbuilder's context, for `TeamsInfo` and the like. It is the request's own while this
 * process holds the request, and otherwise continues the conversation.
 */
export function withTurnContext<Result>(
  step: StepContext,
  use: (context: TurnContext) => Result | Promise<Result>,
): Promise<Result> {
  return borrow((step as Step).edge.lend as WithContext, use);
}
