// Teams and Web Chat both show an AI label, citations and feedback buttons, but each reads them from its own fields.
// The bot writes for Teams, so its replies are translated here, and so are the votes.
/** @import { Activity, MessageEntity } from './types.js' */
/** @typedef {{ activity: Activity, hideTimestamp: boolean }} Status */

const MESSAGE = 'https://schema.org/Message';
const REACTIONS = new Map([
  ['LikeAction', 'like'],
  ['DislikeAction', 'dislike'],
]);

/** @param {Activity} activity @returns {Partial<Activity>} The fields that Web Chat needs changed. */
export function labelsFor({ id, text = '', entities, channelData }) {
  const given = /** @type {MessageEntity | undefined} */ (entities?.find(({ type }) => type === MESSAGE));
  const hasFeedback = channelData?.feedbackLoop !== undefined;
  if (!given && !hasFeedback) return {};

  const citations = given?.citation ?? [];
  /** @type {object[]} */
  const claims = citations.map(({ position, appearance }) => ({
    '@type': 'Claim',
    position: String(position),
    appearance: { ...appearance, text: plain(appearance?.abstract ?? appearance?.name ?? '') },
  }));
  // Web Chat names whoever interpreted the first claim, under the message.
  if (given?.additionalType?.includes('AIGeneratedContent'))
    claims.unshift({ '@type': 'Claim', claimInterpreter: { '@type': 'Project', slogan: 'AI generated' } });
  const potentialAction = hasFeedback
    ? [...REACTIONS.keys()].map((type) => ({ '@type': type, name: id }))
    : [];
  const links = citations.map(
    ({ position, appearance }) => `\n\n[${position}]: <${appearance?.url ?? `cite:${position}`}>`,
  );
  const message = { '@context': 'https://schema.org', '@id': '', '@type': 'Message', type: MESSAGE };
  return { text: text + links.join(''), entities: [{ ...message, citation: claims, potentialAction }] };
}

/**
 * The label and the buttons are in a message's status line, which the page otherwise hides with the timestamps.
 * @returns {(next: (status: Status) => unknown) => (status: Status) => unknown}
 */
export const activityStatusMiddleware = () => (next) => (status) =>
  next(
    status.activity.entities?.some(({ type }) => type === MESSAGE)
      ? { ...status, hideTimestamp: false }
      : status,
  );

/** Web Chat reads a citation's text as Markdown. @param {string} text */
const plain = (text) => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');

/** What Teams would send, if this is Web Chat's event for a vote. @param {Activity} activity @returns {Activity | undefined} */
export function asVote({ name, entities }) {
  const action = entities?.[0];
  const reaction = REACTIONS.get(String(action?.['@type']));
  if (name !== 'webchat:activity-status/feedback' || !reaction) return undefined;
  const value = { actionName: 'feedback', actionValue: { reaction } };
  return { type: 'invoke', name: 'message/submitAction', replyToId: String(action?.name), value };
}
