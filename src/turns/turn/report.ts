import type { Span } from '@opentelemetry/api';
import { describeJournal } from '../../../dialogs/engine/describe.js';
import { loadJournal } from '../../../dialogs/engine/stored-journal.js';
import { decode } from '../../../dialogs/engine/values.js';
import { CancelledError, TooManyAttemptsError } from '../../../dialogs/errors.js';
import type { ReplyActivity } from '../../../dialogs/message.js';
import type { Layer } from '../../../dialogs/stack/layer.js';
import { recognitionTrace, stateTrace } from '../../channels/emulator-traces.js';
import { loggable } from '../log.js';
import type { Runtime } from '../runtime.js';
import { markFailed } from '../spans.js';
import type { Turn } from './turn.js';

/** Writes a committed turn's one log line, which holds nothing that anyone typed. */
export function logTurn({ logger, ended }: Runtime, turn: Turn, span: Span, ms: number): void {
  const { draft, job, endings, conflicts, recognitions } = turn;
  const errors = endings.flatMap(({ result }) => (result.status === 'failed' ? [result.error] : []));
  const faults = errors.filter(
    (error) => !(error instanceof CancelledError || error instanceof TooManyAttemptsError),
  );
  const line = {
    channel: draft.channel,
    conversation: draft.content.route?.conversation.id,
    activity: job.event?.activityId,
    kind: job.event?.kind ?? job.is,
    intent: recognitions[0]?.intent,
    outcome:
      faults.length > 0 ? 'failed' : errors.length > 0 ? 'stopped' : endings.length > 0 ? 'done' : 'waiting',
    replies: draft.replies,
    conflicts: conflicts || undefined,
    ms,
  };
  span.setAttributes({ 'turnwise.channel': line.channel, 'turnwise.outcome': line.outcome });
  if (faults.length === 0) logger.info(line, 'turn');
  else {
    markFailed(span, faults[0]);
    logger.error({ ...line, error: loggable(faults[0]) }, 'turn');
  }
  for (const { origin, result } of endings) ended?.(origin, result);
}

function describeLayer({ origin, journal, state }: Layer): object {
  const about = {
    startedBy: 'name' in origin ? `${origin.kind} ${origin.name}` : origin.kind,
    sleeping: state.is === 'sleeping' || undefined,
  };
  try {
    return { ...about, dialogs: describeJournal(loadJournal(journal)) };
  } catch (error) {
    return { ...about, dialogs: [], error: String(error) };
  }
}

/** What the Emulator's inspectors show of a turn. Other channels get no traces. */
export function tracesOf(
  { draft: { content, memory, job, channel }, recognitions }: Turn,
  turnMs: number,
  shared: boolean,
): ReplyActivity[] {
  const { is, event } = job;
  if (channel !== 'emulator' || is === 'dismissal' || event?.kind === 'erase' || event?.expectsReplies)
    return [];
  const mine = ({ user }: { user: string }): boolean => shared || user === job.user;
  const conversationState = {
    stack: content.layers.filter(mine).map(describeLayer),
    values: Object.fromEntries(content.values.map(({ name, value }) => [name, decode(value)])),
    timers: content.timers.filter(mine).map(({ task, at }) => ({ task, at: new Date(at) })),
    turnMs,
  };
  return [
    ...recognitions.map(recognitionTrace),
    stateTrace({ userState: Object.fromEntries(memory.seen), conversationState }),
  ];
}
