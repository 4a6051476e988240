// One run of one layer, and what its ending or its next wait means for the stack.

import { lastRequest, messageAt, newBeginning } from '../engine/cursor.js';
import { interrupt, type Journal, type Pending } from '../engine/journal.js';
import type { ReplayResult } from '../engine/replay.js';
import { saveJournal } from '../engine/stored-journal.js';
import { CancelledError, DialogChangedError, TimeoutError, TooManyAttemptsError } from '../errors.js';
import type { CompleteLanguage } from '../languages/language.js';
import type { Message } from '../message.js';
import { isAtWork, stackedWaitOf, type Layer, type Origin, putOffSince } from './layer.js';
import type { Layers } from './layers.js';
import { hasMovedOn, isKnown } from './origins.js';
import { answerAsker, waitsFor } from './outside.js';
import { replayLayer } from './replay-layer.js';
import { surplusTasks } from './surplus.js';

/** The stack, as far as the end of one layer starts or ends others. */
interface Runner extends Layers {
  start(origin: Origin, message?: Message, more?: Partial<Layer>): Promise<void>;
  dismiss(layers: Layer[]): Promise<void>;
}

export interface Playing {
  /** Takes over from a digression that the person has left. */
  passOn?: () => Promise<void>;
  /** An outside wait has ended. If the layer's question stays open, it keeps its place. */
  inBackground?: true;
}

function noticeFor(error: unknown, { repair, notices }: CompleteLanguage): string {
  if (error instanceof CancelledError)
    return error.reason === 'cancel' ? repair.cancelled : repair.startingOver;
  if (error instanceof TooManyAttemptsError) return notices.tooManyAttempts;
  if (error instanceof DialogChangedError) return notices.unreadable;
  return error instanceof TimeoutError ? notices.timedOut : notices.error;
}

/** A sign-in has a card of its own, and a wait that asks nothing has none. */
const standsBeside = (layer: Layer, pending: Pending | undefined): boolean =>
  layer.beside === true && pending?.question !== undefined && !pending.signIn;

/**
 * Keeps a task that another process's code has begun and this one lacks. To leave the whole turn would hold up the
 * conversation, and so could not last until a busy process gets to it.
 */
function putOff({ host }: Layers, layer: Layer, journal: Journal): boolean {
  const { origin, state } = layer;
  const canGoOn = journal.clock > 0 && !journal.pending && state.is !== 'dismissed';
  if (origin.kind !== 'task' || !canGoOn || isKnown(origin, host.script)) return false;
  const next = host.putOff?.(putOffSince(layer));
  if (!next) return false;
  layer.journal = saveJournal(journal);
  layer.state = { is: 'sleeping', ...next };
  return true;
}

export async function play(
  stack: Runner,
  layer: Layer,
  journal: Journal,
  { passOn, inBackground }: Playing,
): Promise<void> {
  if (putOff(stack, layer, journal)) return stack.handBack();
  const { host } = stack;
  const before = layer.state;
  const place = host.layers.indexOf(layer);
  const isDismissed = before.is === 'dismissed';
  if (layer.origin.kind === 'interruption') stack.cover();
  stack.move(layer, host.layers.length);
  if (!isDismissed) layer.state = { is: 'running' };
  const beginning = newBeginning(journal);

  let heldBack: true | undefined;
  let covered: true | undefined;
  const result = await replayLayer(host, layer, journal, {
    send(reply, question) {
      if (isDismissed) return;
      const isQuestion =
        question !== undefined && JSON.stringify(reply) === JSON.stringify(journal.pending?.question);
      const beside = isQuestion && standsBeside(layer, journal.pending);
      // While another layer is still to run in this turn, the question waits, so that it comes last and only once.
      if (isQuestion && !beside && stack.layers.filter(isAtWork).length > 1) heldBack = true;
      else stack.say(reply, question, { beside });
      covered = true;
    },
    show:
      host.show &&
      ((posted, reply, how) => {
        if (!how.isEdit && isDismissed) return;
        host.show?.(posted, reply, how);
        if (how.isEdit) return;
        stack.cover();
        covered = true;
      }),
  });

  if (passOn && hasMovedOn(layer, result)) {
    close(stack, layer, result);
    return passOn();
  }
  if (result.status !== 'waiting') return end(stack, layer, journal, result, beginning);
  const { pending } = journal;
  if (isDismissed || !(pending ?? result.outside))
    return end(stack, layer, journal, { status: 'done', value: undefined });
  stack.keepOutside(layer, result.outside);

  const isSameWait = before.is === 'waiting' && before.id === pending?.id;
  if (pending && !pending.sleeping && !(isSameWait && inBackground))
    return park(stack, layer, pending, { heldBack, isRetry: isSameWait });
  if (isSameWait) {
    layer.state = { ...before, covered: before.covered ?? covered };
    stack.move(layer, place);
    if (!covered) return;
  } else
    layer.state =
      pending?.deadline === undefined
        ? { is: 'waitingOutside' }
        : { is: 'sleeping', deadline: pending.deadline };
  stack.handBack();
}

async function park(
  stack: Runner,
  layer: Layer,
  pending: Pending,
  { heldBack, isRetry }: { heldBack?: true; isRetry: boolean },
): Promise<void> {
  const { id, deadline, timeoutMs, question } = pending;
  const { outbox } = stack.host;
  const coversAnother = stack.layers.some(stackedWaitOf);
  const isReply = outbox?.message !== undefined;
  const unseen = outbox && !isRetry && (layer.origin.kind === 'task' || !isReply) ? true : undefined;
  const beside = standsBeside(layer, pending) ? (isReply ? 'followUp' : 'unprompted') : undefined;
  const limit = timeoutMs === undefined ? { deadline } : { timeoutMs };
  stack.asked(layer, { is: 'waiting', id, ...limit, covered: heldBack, heldBack, unseen, beside });
  if (question === undefined && coversAnother) {
    // It has asked nothing, so the next message is still meant for the question beneath.
    stack.move(layer, 0);
    stack.handBack();
  }
  const isUntouched = (other: Layer): boolean => {
    const journal = stack.open(other);
    return journal !== undefined && Object.keys(journal.messages).length === 0;
  };
  await stack.dismiss(surplusTasks(stack.allLayers, layer, isUntouched));
}

/** `beginning` is this turn's message, if a dialog that starts anew can use it. */
async function end(
  stack: Runner,
  layer: Layer,
  journal: Journal,
  result: ReplayResult,
  beginning?: number,
): Promise<void> {
  const { origin, askedBy, beside } = layer;
  const isDismissed = layer.state.is === 'dismissed';
  const error = result.status === 'failed' && !isDismissed && result.error;
  if (error instanceof DialogChangedError && origin.kind === 'root' && beginning !== undefined) {
    // Between requests the person has nothing to lose, and need not be told.
    close(stack, layer, result, { silent: journal.messages[beginning]?.begins === 'request' });
    return stack.start(origin, messageAt(journal, beginning));
  }
  if (error instanceof CancelledError && error.reason === 'startOver') {
    // Whoever asked gets the result of the new run.
    close(stack, Object.assign(layer, { askedBy: undefined }), result);
    return stack.start(origin, messageAt(journal, lastRequest(journal)), {
      user: layer.user,
      askedBy,
      beside,
    });
  }
  close(stack, layer, result);
  if (origin.kind === 'stopWaiting' && result.status === 'done' && result.value === true) {
    const waiting = stack.layers.find((other) => waitsFor(other, origin.wait));
    const theirs = waiting && stack.open(waiting);
    if (theirs) interrupt(theirs, new CancelledError());
    if (waiting && theirs) return play(stack, waiting, theirs, {});
  }
  // An ask that is withdrawn leaves in silence.
  if (!(isDismissed && beside)) stack.handBack();
}

/** Ends a layer, and tells the person if it failed. */
export function close(
  stack: Runner,
  layer: Layer | undefined,
  result: ReplayResult,
  { silent = layer?.state.is === 'dismissed' } = {},
): void {
  const { host } = stack;
  if (layer) {
    answerAsker(host, layer, result);
    stack.drop(layer);
  }
  host.ended(layer?.origin ?? { kind: 'root' }, result);
  if (result.status !== 'failed') return;
  host.steps.abort();
  if (!silent) stack.say(noticeFor(result.error, host.language));
}
