import type { Recognition } from '../../recognizers/recognizer.js';
import { dialogFrom } from '../dialog-from.js';
import { newJournal } from '../engine/journal.js';
import { loadJournal } from '../engine/stored-journal.js';
import { replay } from '../engine/replay.js';
import type { Message } from '../message.js';
import { dialogOf, type Layer } from '../stack/layer.js';
import type { StackHost } from '../stack/stack.js';

const FREE_TEXT_SCORE = 0.9;

/** Whether a message to an open question has an interrupting intent, and is not an answer. */
export async function isDigression(host: StackHost, layer: Layer, message: Message): Promise<boolean> {
  const { interruptions } = host.script;
  if (!interruptions || message.text === '') return false;
  const { recognizer, intents, freeTextScore = FREE_TEXT_SCORE } = interruptions;
  try {
    // The wait's test of an answer is a closure, so only a replay can reach it.
    const parked = await replay(() => dialogOf(layer.origin, host.script), loadJournal(layer.journal), host, {
      dry: true,
    });
    const accepts = parked.status === 'waiting' ? parked.accepts : undefined;
    if (await accepts?.(message)) return false;

    const recognize = dialogFrom((ctx) => ctx.recognize('$intent', recognizer));
    const recognized = await replay(() => recognize, newJournal(host.newRunId(), message), host);
    if (recognized.status !== 'done')
      throw 'error' in recognized ? recognized.error : new Error('It did not end.');
    const { intent, score } = recognized.value as Recognition;
    return Object.hasOwn(intents, intent) && (accepts !== undefined || score >= freeTextScore);
  } catch (error) {
    host.warn(error, 'looking for an interruption');
    return false;
  }
}
