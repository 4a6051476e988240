import { isKnown, type Origin } from '../../../dialogs/stack/layer.js';
import type { Stack } from '../../../dialogs/stack/stack.js';
import { withSubject } from '../../channels/votes.js';
import type { Runtime } from '../runtime.js';
import { nextDue } from '../stored/due.js';
import type { Event } from '../stored/event.js';
import type { Timer } from '../stored/state.js';
import type { Draft } from './draft.js';
import { hearMessage } from './hear-message.js';
import { nextTryAt, PATIENCE_MS } from './leave.js';
import { answerIfResent, rememberSubmit } from './resent-submit.js';

function removeWhere<Item>(items: Item[], unwanted: (item: Item) => boolean): void {
  items.splice(0, items.length, ...items.filter((item) => !unwanted(item)));
}

/** Runs a task, or puts it off if it is one that only another process's code may know. */
async function runTask(runtime: Runtime, stack: Stack, { content, now }: Draft, timer: Timer): Promise<void> {
  const origin: Origin = { kind: 'task', name: timer.task, input: timer.payload };
  const { leftSince = now } = timer;
  if (runtime.alone || isKnown(origin, runtime.script) || now - leftSince >= PATIENCE_MS.timer)
    return stack.start(origin);
  if (timer.leftSince === undefined)
    runtime.logger.warn({ task: timer.task }, 'A task that this process lacks, or its payload, is put off.');
  content.timers.push({ ...timer, leftSince, at: nextTryAt(leftSince, now) });
}

async function fireTimer(runtime: Runtime, stack: Stack, draft: Draft): Promise<void> {
  const due = nextDue(draft.content);
  if (!due) return;
  if ('layer' in due) return stack.wake(due.layer);
  removeWhere(draft.content.timers, (timer) => timer === due.timer);
  await runTask(runtime, stack, draft, due.timer);
}

/** Their dialogs have been dismissed by a turn before this one. */
function forget(draft: Draft, theirs: (owned: { user: string }) => boolean): void {
  removeWhere(draft.content.timers, theirs);
  draft.discard = theirs;
}

async function handle(runtime: Runtime, stack: Stack, draft: Draft, id: string, event: Event): Promise<void> {
  const { content } = draft;
  const user = event.from.id;
  switch (event.kind) {
    case 'message':
      return hearMessage(stack, draft, event);
    case 'task':
      return runTask(runtime, stack, draft, {
        id,
        at: event.at,
        user,
        task: event.name,
        payload: event.input,
      });
    case 'erase':
      forget(draft, (owned) => owned.user === user);
      // These may hold anyone's words.
      content.setAside = [];
      content.receipts = [];
      return removeWhere(content.people, ({ id }) => id === user);
    case 'activity':
      if (event.install === 'remove') {
        forget(draft, () => true);
        content.welcomed = undefined;
      }
      if (event.handler && !answerIfResent(draft))
        await stack.start({ kind: 'handler', ...withSubject(event.handler, draft.rated) });
  }
}

/** Does what a turn's job asks for, or carries on with it from its last checkpoint. */
export async function doJob(runtime: Runtime, stack: Stack, draft: Draft): Promise<void> {
  const { content, job } = draft;
  if (content.turn.is === 'checkpointed') await stack.resume();
  else if (job.is === 'event') await handle(runtime, stack, draft, job.entry, job.event);
  else if (job.is === 'timer') await fireTimer(runtime, stack, draft);
  else await stack.dismiss(stack.layers);
  rememberSubmit(draft);

  // Teams announces an install twice, and old Emulators a new chat.
  if (job.event?.kind === 'activity' && job.event.install === 'add' && !content.welcomed) {
    content.welcomed = true;
    if (runtime.script.welcome) await stack.start({ kind: 'welcome' });
  }
}

export interface Failure {
  error: unknown;
  /** Whether the dialog gets to run its `finally` blocks. */
  cleanUp: boolean;
}

/** Ends a job that cannot be done as an uncaught error would, so that it holds up no other. */
export async function giveUp(
  stack: Stack,
  { content, job }: Draft,
  { error, cleanUp }: Failure,
): Promise<void> {
  if (content.turn.is === 'checkpointed') return stack.fail(undefined, error, { cleanUp });
  if (job.is === 'dismissal') {
    const { layers } = stack;
    removeWhere(content.layers, (layer) => layers.includes(layer));
    return stack.host.warn(error, 'cleaning up after dialogs that are being deleted');
  }
  const due = job.is === 'timer' ? nextDue(content) : undefined;
  if (due && 'timer' in due) removeWhere(content.timers, (timer) => timer === due.timer);
  const listener = job.event?.kind === 'message' ? stack.listener : undefined;
  await stack.fail(due && 'layer' in due ? due.layer : listener, error, { cleanUp });
}
