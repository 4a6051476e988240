import { MisuseError } from '../../dialogs/errors.js';
import { escapeText } from '../../dialogs/escape-text.js';
import type { Reply, ReplyActivity } from '../../dialogs/message.js';
import { choicesCard, stamped } from './cards.js';
import { splitText } from './split-text.js';

// Teams refuses 100 KB, counted as UTF-16 over the whole payload; the rest is left for the addressing.
const MAX_PAYLOAD = 48_000;
// Text can double in JSON, and shares the payload with mentions and buttons.
const MAX_TEXT = 20_000;
const TEXT_ONLY_CHANNELS = ['sms', 'twilio-sms', 'email'];

export interface Rendered {
  activity: ReplyActivity;
  /** It is a card of the question. */
  card?: true;
}

function withChoices({ choices, ...activity }: ReplyActivity, channel: string): ReplyActivity {
  if (!choices?.length || channel === 'msteams') return activity;
  if (TEXT_ONLY_CHANNELS.includes(channel)) {
    const list = choices.map((label, index) => `${index + 1}. ${escapeText(label)}`).join('\n');
    return { ...activity, text: `${activity.text ?? ''}\n\n${list}`.trim() };
  }
  return {
    ...activity,
    suggestedActions: { actions: choices.map((title) => ({ type: 'imBack', title, value: title })) },
  };
}

/** The activities that show a reply on a channel. `question` ties its cards to an open question. */
export function render(reply: Reply, channel: string, question?: string): Rendered[] {
  const given = typeof reply === 'string' ? { text: reply } : reply;
  const { text, attachments = [], ...rest } = withChoices(given, channel);
  const cards = attachments.map((attachment) =>
    question === undefined ? undefined : stamped(attachment, question),
  );
  const shown = attachments.map((attachment, index) => cards[index] ?? attachment);
  const card = cards.some(Boolean) || undefined;

  const texts = text ? splitText(text, MAX_TEXT) : [];
  // Teams would split text from a card itself, and then give no id by which to replace the card.
  const last = channel === 'msteams' && card ? undefined : texts.pop();
  const mentioning = (part: string | undefined): ReplyActivity =>
    Array.isArray(rest.entities)
      ? {
          entities: rest.entities.filter(
            (entity: { type?: string; text?: string }) =>
              entity.type !== 'mention' || part?.includes(entity.text ?? ''),
          ),
        }
      : {};
  const rendered: Rendered[] = texts.map((part) => ({
    activity: { textFormat: rest.textFormat, text: part, ...mentioning(part) },
  }));
  const main = { ...rest, ...(last && { text: last }), ...(shown.length > 0 && { attachments: shown }) };
  // Teams refuses an empty message, and a mention that the text or card lacks.
  if (Object.keys(main).length > 0) {
    rendered.push({ activity: { ...main, ...(texts.length > 0 && !card && mentioning(last)) }, card });
  }
  // Teams shows three suggested actions at most, and its hero-card buttons are unreliable.
  if (channel === 'msteams' && given.choices?.length) {
    rendered.push({
      activity: { attachments: [choicesCard(given.choices, question)] },
      card: question === undefined ? undefined : true,
    });
  }

  for (const { activity } of rendered) {
    const size = activity.attachments && channel === 'msteams' ? JSON.stringify(activity).length : 0;
    if (size > MAX_PAYLOAD) {
      throw new MisuseError(
        `A card of ${Math.ceil(size / 500)} KB is too large for Teams, which takes ${MAX_PAYLOAD / 500} KB as UTF-16. ` +
          'Show fewer items, or link to images instead of embedding them.',
      );
    }
  }
  return rendered;
}
