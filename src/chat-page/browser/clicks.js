// Web Chat ignores `Action.Execute`, and does not say which card was clicked. So a card is shown with every
// action as an `Action.Submit` that carries a note, and the note is taken out again before the click is sent.
/** @import { Activity } from './types.js' */
/** @typedef {{ card?: string, execute?: { type: string, id?: unknown, verb?: unknown } }} Note */

export const ADAPTIVE_CARD = 'application/vnd.microsoft.card.adaptive';
const NOTE = 'turnwise:click';
const INVOKE = 'turnwise:invoke';

/** A button that sends an invoke. @param {string} title @param {string} name @param {object} value */
export const invoking = (title, name, value) => ({
  type: 'Action.Submit',
  title,
  data: { [INVOKE]: { name, value } },
});

/** @param {unknown} value @returns {value is Record<string, unknown>} */
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** @param {unknown} node @param {string | undefined} card @returns {unknown} */
function withNotes(node, card) {
  if (Array.isArray(node)) return node.map((child) => withNotes(child, card));
  if (!isObject(node)) return node;
  const { type, id, verb, data = {} } = node;
  if (type === 'Action.Execute' || (type === 'Action.Submit' && isObject(data))) {
    const note = { card, execute: type === 'Action.Execute' ? { type, id, verb, data } : undefined };
    return { ...node, type: 'Action.Submit', data: { ...(isObject(data) && data), [NOTE]: note } };
  }
  return Object.fromEntries(Object.entries(node).map(([key, child]) => [key, withNotes(child, card)]));
}

/** @param {Activity} activity */
export const clickableAttachments = ({ id, attachments }) =>
  attachments?.map((attachment) =>
    attachment.contentType === ADAPTIVE_CARD
      ? { ...attachment, content: withNotes(attachment.content, id) }
      : attachment,
  );

/** What Teams would send for the activity that Web Chat made. @param {Activity} activity @returns {Activity} */
export function withoutNote(activity) {
  if (!isObject(activity.value) || !(NOTE in activity.value)) return activity;
  const { [NOTE]: note, ...data } = activity.value;
  const { card: replyToId, execute } = /** @type {Note} */ (note);
  if (isObject(data[INVOKE])) return { ...activity, type: 'invoke', replyToId, ...data[INVOKE] };
  if (!execute) return { ...activity, replyToId, value: data };
  // Data that is not an object has no place for the card's inputs.
  const action = 'data' in execute && !isObject(execute.data) ? execute : { ...execute, data };
  const value = { action, trigger: 'manual' };
  return { ...activity, type: 'invoke', name: 'adaptiveCard/action', replyToId, value };
}
