// A turn does one job on a draft of the conversation, and commits the draft: whole at its end, and as a checkpoint
// before each step that changes something. If another conversation has changed a user's value meanwhile, it begins
// again from the last checkpoint on a new draft. `Steps` outlives that, so no step runs twice.

import { setTimeout as delay } from 'node:timers/promises';
import { Stack } from '../../../dialogs/stack/stack.js';
import { ConflictError } from '../lease/locked-conversation.js';
import type { Runtime } from '../runtime.js';
import { refreshLocale } from './chosen-locale.js';
import { doJob, giveUp, type Failure } from './do-job.js';
import { hostFor } from './host.js';
import { LeftError } from './leave.js';
import type { Turn } from './turn.js';

const MAX_CRASHES = 10;
const MAX_TAKEOVERS = 50;
const MAX_CLEAN_UPS = 3;
const MAX_CONFLICT_DELAY_MS = 250;

/**
 * The failure of a turn that keeps taking its process down, or stalling it. A process that takes a turn
 * over twice has survived it: that is far more often a slow store's doing.
 */
function cutOffTooOften(by: string[] = []): Failure | undefined {
  const excess = Math.max(by.length - MAX_TAKEOVERS, new Set(by).size - MAX_CRASHES);
  if (excess < 0) return undefined;
  const error = new Error(`This turn was cut off ${by.length} times, so it is given up.`);
  return { error, cleanUp: excess < MAX_CLEAN_UPS };
}

export async function runTurn(runtime: Runtime, turn: Turn): Promise<void> {
  const { conversation, job } = turn;
  let failure =
    job.event?.kind === 'erase' ? undefined : cutOffTooOften(conversation.state.content.turn.cutOffBy);
  for (;;) {
    try {
      return await attempt(runtime, turn, failure);
    } catch (error) {
      // When the store is at fault, the turn is left for whoever holds the conversation next.
      if (conversation.status.is === 'lost' || error instanceof LeftError) throw error;
      if (error instanceof ConflictError)
        await delay(Math.random() * Math.min(2 ** ++turn.conflicts, MAX_CONFLICT_DELAY_MS));
      else if (failure?.cleanUp === false) throw error;
      else failure = { error: failure?.error ?? error, cleanUp: !failure };
    }
    turn.beginAgain();
  }
}

async function attempt(runtime: Runtime, turn: Turn, failure: Failure | undefined): Promise<void> {
  const { conversation, draft, job } = turn;
  const stack = new Stack(hostFor(runtime, turn));
  if (failure) await giveUp(runtime, stack, draft, failure);
  else {
    await refreshLocale(draft, conversation.state.content);
    await doJob(runtime, stack, draft);
  }
  await turn.previews.end();
  await draft.finish({
    consumed: [...turn.cancels],
    handed: job.entry !== undefined && turn.around.holdsRequest(job.entry),
  });
}
