import { NoAnswerError } from '../../../dialogs/errors.js';
import type { Origin } from '../../../dialogs/stack/layer.js';
import { isKnown } from '../../../dialogs/stack/origins.js';
import type { Stack } from '../../../dialogs/stack/stack.js';
import { showsCards } from '../../channels/cards.js';
import type { Runtime } from '../runtime.js';
import type { Timer } from '../stored/state.js';
import type { Draft } from './draft.js';
import { nextTryAt, PATIENCE_MS } from './leave.js';
import { refuse } from './outside.js';

/** Each open ask is part of the conversation's record, which every turn reads and writes. */
const MAX_ASKED = 200;

/** Runs a task, or puts it off if it is one that only another process's code may know. */
export async function runTask(runtime: Runtime, stack: Stack, draft: Draft, timer: Timer): Promise<void> {
  const { content, now } = draft;
  const { task, askedBy, leftSince = now } = timer;
  if (!content.route || content.unreachable !== undefined) {
    const reason = content.unreachable ?? 'unknown conversation';
    runtime.logger.warn(
      { task, reason },
      'A task is dropped, since the bot cannot write to its conversation.',
    );
    return refuse(draft, timer, new NoAnswerError('unreachable', `The reason: ${reason}.`));
  }
  if (askedBy && content.layers.filter((layer) => layer.askedBy).length >= MAX_ASKED)
    return refuse(draft, timer, new NoAnswerError('busy'));

  const origin: Origin = { kind: 'task', name: task, input: timer.payload };
  if (runtime.alone || isKnown(origin, runtime.script) || now - leftSince >= PATIENCE_MS.timer)
    return stack.start(
      origin,
      undefined,
      askedBy && { askedBy, beside: showsCards(draft.channel) || undefined },
    );
  if (timer.leftSince === undefined)
    runtime.logger.warn({ task }, 'A task that this process lacks, or its payload, is put off.');
  content.timers.push({ ...timer, leftSince, at: nextTryAt(leftSince, now) });
}
