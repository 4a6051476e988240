// What a layer owes to other conversations: an outcome to the dialog that asked for it, and word to whoever it no longer
// waits for.

import type { Host } from '../engine/host.js';
import { failure, type Outcome } from '../engine/outcome.js';
import type { ReplayResult } from '../engine/replay.js';
import { encode } from '../engine/values.js';
import { CancelledError, NoAnswerError } from '../errors.js';
import type { StackHost } from './host.js';
import type { Layer } from './layer.js';

/** A dismissed layer only cleans up, so it asks nobody. */
export function beginOutside(
  host: StackHost,
  layer: Layer,
  request: Parameters<Required<Host>['waitOutside']>[0],
): void {
  if (layer.state.is === 'dismissed') return;
  host.outside?.begin(request, layer.user);
  const { id, deadline } = request;
  const wait = request.kind === 'ask' ? { kind: request.kind, to: request.to, id, deadline } : request;
  layer.outside = [...(layer.outside ?? []), wait];
}

export const waitsFor = (layer: Layer, wait: string): boolean =>
  layer.outside?.some(({ id }) => id === wait) ?? false;

function outcomeOf(result: ReplayResult): Outcome {
  if (result.status !== 'failed')
    return { value: encode('value' in result ? result.value : undefined, () => 'The result of the task') };
  // As a `CancelledError`, it would tell the asker's own person that they had cancelled.
  return failure(result.error instanceof CancelledError ? new NoAnswerError('cancelled') : result.error);
}

/** Tells the dialog that asked for a layer how it ended. Only the first call does. */
export function answerAsker(host: StackHost, layer: Layer, result: ReplayResult): void {
  if (layer.askedBy) host.outside?.answer(layer.askedBy, outcomeOf(result));
  layer.askedBy = undefined;
}
