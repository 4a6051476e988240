import type { Task } from '../../../dialogs/dialog.js';
import type { Host } from '../../../dialogs/engine/host.js';
import { encode, type Json } from '../../../dialogs/engine/values.js';
import { MisuseError } from '../../../dialogs/errors.js';
import { checked } from '../../../dialogs/schema-check.js';
import { unknownTask } from '../../../dialogs/stack/origins.js';
import type { Script } from '../../../dialogs/stack/script.js';
import type { Content } from '../stored/state.js';
import type { Job } from './job.js';

const MAX_TIMERS = 1000;

/** Checks a task and its payload now, so that a mistake shows where it was made and not when the timer fires. */
export function payloadOf<Payload>(
  { tasks }: Pick<Script, 'tasks'>,
  task: Task<Payload>,
  payload: Payload,
): Json {
  if (!tasks?.some(({ name }) => name === task.name)) throw unknownTask(task.name);
  const label = `The payload of the task "${task.name}"`;
  checked(task.schema, payload, label);
  return encode(payload, () => label);
}

export function timersOf(
  content: Content,
  { user, thread, event }: Job,
  script: Pick<Script, 'tasks'>,
): Pick<Host, 'schedule' | 'unschedule'> {
  return {
    unschedule: (id) => {
      const { length } = content.timers;
      content.timers = content.timers.filter((timer) => timer.id !== id);
      return content.timers.length < length;
    },
    schedule: (id, task, payload, at) => {
      if (content.timers.length >= MAX_TIMERS) {
        throw new MisuseError(
          `The conversation already has ${MAX_TIMERS} timers. Unschedule some, or let one task schedule the next.`,
        );
      }
      const timer = { id, at, user, task: task.name, payload: payloadOf(script, task, payload) };
      // One that is set in a thread fires there, and any other of a channel begins a new thread.
      content.timers.push(event?.thread === undefined ? timer : { ...timer, thread });
    },
  };
}
