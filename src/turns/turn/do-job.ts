import type { Stack } from '../../../dialogs/stack/stack.js';
import { withSubject } from '../../channels/votes.js';
import type { Runtime } from '../runtime.js';
import { nextDue } from '../stored/due.js';
import type { Event } from '../stored/event.js';
import { erase, leaving, removeBot, removeWhere } from './departures.js';
import type { Draft } from './draft.js';
import { hearMessage } from './hear-message.js';
import { layerFor, refuse, takeOutcome, takeWithdrawal, timeOut } from './outside.js';
import { answerIfResent, rememberSubmit } from './resent-submit.js';
import { runTask } from './tasks.js';

async function fireTimer(runtime: Runtime, stack: Stack, draft: Draft): Promise<void> {
  const due = nextDue(draft.content);
  if (!due) return;
  if ('layer' in due)
    return due.wait === undefined ? stack.wake(due.layer) : timeOut(stack, due.layer, due.wait);
  removeWhere(draft.content.timers, (timer) => timer === due.timer);
  await runTask(runtime, stack, draft, due.timer);
}

async function handle(runtime: Runtime, stack: Stack, draft: Draft, id: string, event: Event): Promise<void> {
  const { content, outgoing } = draft;
  const user = event.from.id;
  switch (event.kind) {
    case 'message':
      content.unreachable = undefined;
      return hearMessage(stack, draft, event);
    case 'task':
      return runTask(runtime, stack, draft, {
        id,
        at: event.at,
        user,
        task: event.name,
        payload: event.input,
        askedBy: event.askedBy,
      });
    case 'outcome':
      return takeOutcome(stack, draft, event);
    case 'withdraw':
      return takeWithdrawal(stack, draft, event);
    case 'edit':
      return content.route && content.unreachable === undefined
        ? outgoing.show(event.posted, event.reply)
        : undefined;
    case 'erase':
      return erase(draft, user);
    case 'activity':
      if (event.install === 'add') content.unreachable = undefined;
      if (event.install === 'remove') await removeBot(runtime, stack, draft, event);
      if (event.handler && !answerIfResent(draft))
        await stack.start({ kind: 'handler', ...withSubject(event.handler, draft.rated) });
      return stack.resume();
    default:
      throw new Error(`An event of the kind "${event.kind}" is for a topic, and needs no turn.`);
  }
}

/** Does what a turn's job asks for, or carries on with it from its last checkpoint. */
export async function doJob(runtime: Runtime, stack: Stack, draft: Draft): Promise<void> {
  const { content, job } = draft;
  if (content.turn.is === 'checkpointed') await stack.resume();
  else if (job.is === 'event') await handle(runtime, stack, draft, job.entry, job.event);
  else if (job.is === 'timer') await fireTimer(runtime, stack, draft);
  else await stack.dismiss(leaving(runtime, stack, draft, job));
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
  runtime: Runtime,
  stack: Stack,
  draft: Draft,
  { error, cleanUp }: Failure,
): Promise<void> {
  const { content, job } = draft;
  const { event } = job;
  if (content.turn.is === 'checkpointed') return stack.fail(undefined, error, { cleanUp });
  if (job.is === 'dismissal') {
    for (const layer of leaving(runtime, stack, draft, job)) stack.drop(layer, error);
    return stack.host.warn(error, 'cleaning up after dialogs that are being deleted');
  }
  const due = job.is === 'timer' ? nextDue(content) : undefined;
  if (due && 'timer' in due) {
    removeWhere(content.timers, (timer) => timer === due.timer);
    refuse(draft, due.timer, error);
  }
  if (event?.kind === 'task') refuse(draft, event, error);
  const addressed = event?.kind === 'message' ? stack.listener : event && layerFor(content, event);
  await stack.fail(due && 'layer' in due ? due.layer : addressed, error, { cleanUp });
}
