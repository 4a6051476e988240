import { waitOf, type Layer } from './layer.js';

const MAX_TASK_QUESTIONS = 20;

/**
 * The task questions that make way for the one just asked: an identical task's that has had no answer, and the
 * oldest past the limit. Otherwise a daily check-in would pile up for as long as its person is away.
 */
export function surplusTasks(layers: Layer[], asked: Layer, isUntouched: (layer: Layer) => boolean): Layer[] {
  // An ask is not ours to drop: another dialog waits for it.
  const isOwnTask = ({ origin, askedBy }: Layer): boolean => origin.kind === 'task' && !askedBy;
  if (!isOwnTask(asked)) return [];
  const others = layers.filter((layer) => layer !== asked && isOwnTask(layer) && waitOf(layer));
  const origin = JSON.stringify(asked.origin);
  const twins = others.filter((layer) => JSON.stringify(layer.origin) === origin && isUntouched(layer));
  return [...twins, ...others.filter((layer) => !twins.includes(layer)).slice(0, 1 - MAX_TASK_QUESTIONS)];
}
