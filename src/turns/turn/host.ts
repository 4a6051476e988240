import type { Hooks } from '../../../dialogs/engine/hooks.js';
import { withSpeech } from '../../../dialogs/engine/live-fields.js';
import { CancelledError } from '../../../dialogs/errors.js';
import type { StackHost } from '../../../dialogs/stack/host.js';
import { isGroup } from '../../channels/sender.js';
import { stepServices } from '../../services/step-services.js';
import { after } from '../after.js';
import { logFailure, loggable } from '../log.js';
import type { Runtime } from '../runtime.js';
import { inSpan } from '../spans.js';
import { chooseLocale } from './chosen-locale.js';
import { hasPatience, LeftError, nextTryAt, PATIENCE_MS } from './leave.js';
import { outsideOf, showOf } from './outside.js';
import { timersOf } from './timers.js';
import type { Turn } from './turn.js';

function tracingHooks({ hooks, logger }: Runtime, { conversation, recognitions }: Turn): Hooks {
  return {
    ...hooks,
    step: (name, attempt) =>
      inSpan('step', { 'turnwise.step': name }, () => hooks.step?.(name, attempt) ?? attempt()),
    recognize: (recognizer, text, request) =>
      inSpan('recognize', {}, async (span) => {
        const recognition = await (hooks.recognize?.(recognizer, text, request) ?? request()).catch(
          (error: unknown) => {
            // A form, or a dialog's `catch`, may go on without the recognizer, and nobody would learn that it is down.
            if (!(error instanceof CancelledError))
              logger.warn({ conversation: conversation.key, error: loggable(error) }, 'A recognizer failed.');
            throw error;
          },
        );
        span.setAttributes({ 'turnwise.intent': recognition.intent, 'turnwise.score': recognition.score });
        recognitions.push(recognition);
        return recognition;
      }),
  };
}

/** The world as the dialogs see it during a turn: its current draft. */
export function hostFor(runtime: Runtime, turn: Turn): StackHost {
  const { draft, steps, job, around, conversation } = turn;
  const { content, memory, now } = draft;
  const { user } = job;
  const hooks = tracingHooks(runtime, turn);
  const warn = (error: unknown, doing: string): void =>
    logFailure(runtime.logger, conversation.key, error, doing);
  const host: Omit<StackHost, 'locale' | 'language'> = {
    address: { channel: draft.channel, conversation: content.route?.conversation.id ?? '', user },
    inGroup: isGroup(content.route?.conversation),
    timeZone: draft.person?.timeZone ?? runtime.defaults.timeZone,
    now: new Date(now),
    after,
    steps,
    hooks: around.slips?.around(hooks) ?? hooks,
    services: (signal) => stepServices(around.withContext, signal),
    script: runtime.script,
    layers: content.layers,
    shared: runtime.sharedStack,
    startedAt: around.startedAt,
    leave: (newerCode) => {
      const since = job.leftSince ?? content.turn.leftSince ?? now;
      const { leftTimes } = content.turn;
      const holdsUp = conversation.inbox.length > 0;
      const isPatient = !runtime.alone && hasPatience(holdsUp ? newerCode : 'likely', now - since, leftTimes);
      return isPatient ? new LeftError(since) : undefined;
    },
    putOff: (leftSince = now) => {
      // Someone who has answered the task waits for its reply, or else for word that it has failed.
      const canWait = !runtime.alone && job.event?.kind !== 'message' && now - leftSince < PATIENCE_MS.timer;
      return canWait ? { deadline: nextTryAt(leftSince, now), leftSince } : undefined;
    },
    newRunId: () => `${turn.id}${turn.runs++}`,
    thread: job.thread,
    send: (...reply) => draft.outgoing.send(...reply),
    show: showOf(draft),
    outside: outsideOf(runtime, draft),
    preview: (key, labels) => turn.previews.of(key, labels, draft, whole),
    outbox: {
      message: job.event?.kind === 'message' ? job.entry : undefined,
      watch: (question) => draft.outgoing.mark(question),
    },
    checkpoint: async () => {
      await draft.checkpoint([...turn.cancels]);
      around.checkpointed();
    },
    read: (remembered) => memory.read(remembered),
    write: (remembered, value) => memory.write(remembered, value),
    setLocale: (chosen) => chooseLocale(draft, chosen),
    ...timersOf(content, job, runtime.script),
    obeys: (question, command) => {
      const { cardCancelled, cardExpired } = draft.language.notices;
      draft.outgoing.noteOutcome(question, command === 'cancel' ? cardCancelled : cardExpired);
    },
    ended: (origin, result) => {
      turn.endings.push({ origin, result });
      const receipt = origin.kind === 'handler' && job.event?.invoke && draft.receipt;
      if (receipt)
        receipt.invoke = result.status === 'done' ? { status: 200, body: result.value } : { status: 500 };
    },
    warn,
    setAside: (layer, error) => {
      content.setAside.push(JSON.stringify(layer));
      warn(error, 'reading a stored dialog, which is set aside');
    },
  };
  const whole: StackHost = withSpeech(host, draft);
  return whole;
}
