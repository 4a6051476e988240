import type { Reply, ReplyActivity } from '../../dialogs/message.js';
import { stamped } from './cards.js';
import { answerBox, choicesCard, withChoices } from './choices.js';
import type { CardWording } from './closed-card.js';
import { checkLabels, labelled, showsLabels, withSourcesListed } from './labels.js';
import { splitText } from './split-text.js';
import { checkSize } from './teams-size.js';

// Text can double in JSON, and shares Teams' payload with mentions and buttons.
export const MAX_TEXT = 20_000;

interface Rendered {
  activity: ReplyActivity;
  /** It is a card of the question. */
  card?: true;
  /** What a vote on it is about. */
  about?: string;
  /** The preview that has shown its text. */
  preview?: string;
}

interface Form {
  /** The question gets a card to answer it with, which stays when later messages come. */
  asCard?: boolean;
  /** Each activity must get an id. */
  inParts?: boolean;
}

/** The activities that show a reply on a channel. `question` ties its cards to an open question. */
export function render(
  reply: Reply,
  channel: string,
  wording: CardWording,
  question?: string,
  form: Form = {},
): Rendered[] {
  const {
    aiGenerated,
    citations = [],
    feedback,
    endsPreview,
    ...plain
  }: ReplyActivity = typeof reply === 'string' ? { text: reply } : reply;
  checkLabels({ citations, feedback });
  if (!showsLabels(channel) && citations.length > 0) plain.text = withSourcesListed(plain.text, citations);
  const parts = partsOf(plain, channel, wording, question, form);
  const lastText = parts.findLast(({ activity }) => activity.text) ?? parts.at(-1);
  for (const part of parts) {
    if (typeof endsPreview === 'string') part.preview = endsPreview;
    if (!showsLabels(channel) || !(part.activity.text || part === lastText)) continue;
    part.activity = labelled(part.activity, {
      aiGenerated,
      citations,
      feedback: part === lastText && feedback,
    });
    if (part === lastText && typeof feedback === 'string') part.about = feedback;
  }
  if (channel === 'msteams') for (const { activity } of parts) checkSize(activity);
  return parts;
}

function partsOf(
  { choices = [], ...given }: ReplyActivity,
  channel: string,
  wording: CardWording,
  question: string | undefined,
  { asCard, inParts }: Form,
): Rendered[] {
  const choicesAsCard = channel === 'msteams' || asCard === true;
  const {
    text,
    attachments = [],
    ...rest
  } = choices.length > 0 && !choicesAsCard ? withChoices(given, choices, channel) : given;
  const cards = attachments.map((attachment) =>
    question === undefined ? undefined : stamped(attachment, question),
  );
  const shown = attachments.map((attachment, index) => cards[index] ?? attachment);
  const card = cards.some(Boolean) || undefined;

  const texts = text ? splitText(text, MAX_TEXT) : [];
  // Teams would split text from a card itself, and then give no id by which to replace the card.
  const last =
    channel === 'msteams' && (card ?? (inParts && attachments.length > 0)) ? undefined : texts.pop();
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
  if (choicesAsCard && choices.length > 0) {
    rendered.push({
      activity: { attachments: [choicesCard(choices, question, wording)] },
      card: question === undefined ? undefined : true,
    });
  } else if (asCard && !card)
    rendered.push({ activity: { attachments: [answerBox(question, wording)] }, card: true });
  return rendered;
}
