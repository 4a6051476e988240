// A stream is a step whose text is shown while it runs. What is shown is only a preview: the reply itself is sent as the
// step's outcome is recorded, so it is stored with that record, and a replay sends and streams nothing again.

import { MisuseError } from '../errors.js';
import type { Reply } from '../message.js';
import type { Step } from '../step.js';
import type { Streamed, StreamOptions, StreamSource } from '../stream.js';
import type { Preview } from './host.js';
import { keepTokensOut } from './keep-tokens-out.js';
import { failure, unwrap, type Outcome } from './outcome.js';
import type { Scope } from './scope.js';
import { encode } from './values.js';
import { start, stepContext } from './work.js';

const DEFAULT_TIMEOUT_MS = 300_000;
/** Ends a source that never does, before it fills the memory. */
const MAX_LENGTH = 200_000;

/** Collects the text of one attempt. It gives the source's own result too. */
async function collect(
  label: string,
  chunks: AsyncIterable<string>,
  signal: AbortSignal,
  grown: (text: string) => Promise<void> | undefined,
): Promise<{ text: string; result: unknown }> {
  if (typeof (Object(chunks) as Partial<typeof chunks>)[Symbol.asyncIterator] !== 'function')
    throw new MisuseError(`The ${label} needs an async iterable of text. For finished text, use ctx.send.`);
  let text = '';
  let result: unknown;
  const keepingResult = async function* (): AsyncGenerator {
    result = yield* chunks;
  };
  for await (const chunk of keepingResult()) {
    signal.throwIfAborted();
    if (typeof chunk !== 'string')
      throw new MisuseError(`The ${label} was given a chunk of type ${typeof chunk}. Yield only text.`);
    text += chunk;
    if (text.length > MAX_LENGTH) throw new RangeError(`The ${label} is over ${MAX_LENGTH} characters long.`);
    if (text.trim() !== '') await grown(text);
  }
  return { text, result };
}

/** Rejects as soon as the person presses Stop, whether or not the source heeds its signal. */
function unlessStopped<Result>(work: Promise<Result>, preview: Preview | undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    preview?.stopped.addEventListener('abort', () => reject(preview.stopped.reason as Error));
    work.then(resolve, reject);
  });
}

export function stream<Result>(
  scope: Scope,
  name: string,
  source: StreamSource<Result>,
  { timeoutMs = DEFAULT_TIMEOUT_MS, retry, readOnly, ...rest }: StreamOptions = {},
): Promise<Streamed<Result>> {
  const place = scope.place('stream', name);
  const { run } = scope;
  if (place.record.outcome) return start(scope, place, { readOnly, attempt: () => undefined });
  const { hooks } = run.host;
  const preview = run.host.preview?.(scope.idempotencyKey(place), rest);
  let hasText = false;

  const attempt = (stepSignal: AbortSignal): Promise<unknown> => {
    const signal = preview ? AbortSignal.any([stepSignal, preview.stopped]) : stepSignal;
    const read = async (step: Step): Promise<unknown> =>
      collect(place.label, await (hooks.stream?.(name) ?? source)(step), signal, (text) => {
        hasText = true;
        return preview?.show(text);
      });
    const play = (): Promise<unknown> => keepTokensOut(place.label, stepContext(scope, place, signal), read);
    return unlessStopped(hooks.step ? hooks.step(name, play) : play(), preview);
  };

  const finish = async (outcome: Outcome): Promise<Outcome> => {
    const { text = '', result } =
      'value' in outcome ? (Object(unwrap(outcome)) as { text?: string; result?: unknown }) : {};
    await preview?.end({ complete: 'value' in outcome });
    if (preview?.stopped.aborted) return failure(preview.stopped.reason);
    if (!('value' in outcome)) return outcome;
    if (text.trim() !== '' || rest.attachments?.length) {
      const reply = JSON.parse(JSON.stringify({ ...rest, text, endsPreview: preview?.id })) as Reply;
      run.replies.decide(true, [{ reply }]);
    }
    return { value: encode(result ?? text, () => `The result of ${place.label}`) };
  };

  // Even if it is read-only: a turn that begins again must find this stream under the same key.
  run.unsaved = true;
  const when = (error: unknown): boolean => !hasText && (retry?.when?.(error) ?? true);
  return start(scope, place, { timeoutMs, readOnly, retry: retry && { ...retry, when }, attempt }, finish);
}
