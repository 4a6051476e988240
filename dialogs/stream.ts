import type { Labels } from './labels.js';
import type { ReplyActivity } from './message.js';
import type { Step, StepOptions } from './step.js';

/** Makes a reply's text, piece by piece. It should stop when the step's `signal` is aborted. */
export type StreamSource<Result = unknown> = (
  step: Step,
) => AsyncIterable<string, Result> | Promise<AsyncIterable<string, Result>>;

/** Labels, attachments and choices show once the text is complete. A `retry` is made only while there is no text. */
export interface StreamOptions extends StepOptions, Labels, Pick<ReplyActivity, 'attachments' | 'choices'> {
  /** For each attempt; 5 minutes by default. */
  timeoutMs?: number;
}

/** What the source returned, if it is a generator that returns something. Otherwise the whole text. */
export type Streamed<Result> = unknown extends Result
  ? string
  : Result extends void | undefined | null
    ? string
    : Result;
