import type { Attachment, ReplyActivity } from '../../dialogs/message.js';
import { isClipped, numberedList } from '../../dialogs/prompts/choice-list.js';
import { adaptiveCard, plainLine, type Element } from './cards.js';
import type { CardWording } from './closed-card.js';

const MAX_BUTTONS = 6;
const MAX_ROWS = 20;

/** How many suggested actions a channel shows, where that is not all. With more, it gets a list in the text. */
const MAX_SUGGESTIONS = new Map([
  ['sms', 0],
  ['twilio-sms', 0],
  ['email', 0],
  ['groupme', 0],
  ['facebook', 10],
  ['skype', 10],
  ['line', 13],
]);
// Slack shows no suggested actions, and five buttons of a card.
const MAX_SLACK_BUTTONS = 5;

/** Choices on any channel but Teams. */
export function withChoices(
  activity: ReplyActivity,
  choices: readonly string[],
  channel: string,
): ReplyActivity {
  const actions = choices.map((title) => ({ type: 'imBack', title, value: title }));
  const fit =
    channel === 'slack'
      ? choices.length <= MAX_SLACK_BUTTONS && !choices.some(isClipped)
      : choices.length <= (MAX_SUGGESTIONS.get(channel) ?? Infinity);
  if (!fit) return { ...activity, text: `${activity.text ?? ''}\n\n${numberedList(choices)}`.trim() };
  if (channel !== 'slack') return { ...activity, suggestedActions: { actions } };
  const buttons = { contentType: 'application/vnd.microsoft.card.hero', content: { buttons: actions } };
  return { ...activity, attachments: [...(activity.attachments ?? []), buttons] };
}

/** Choices on Teams, which shows three suggested actions at most, and whose hero-card buttons are unreliable. */
export function choicesCard(
  choices: readonly string[],
  question: string | undefined,
  { prompts, forms }: CardWording,
): Attachment {
  const submit = (text: string): Element => ({
    type: 'Action.Submit',
    title: text,
    data: { turnwise: { question, text } },
  });
  if (choices.length <= MAX_ROWS && choices.some(isClipped)) {
    // A button has one line, and a radio button's title is read as Markdown.
    const row = (text: string): Element => ({
      type: 'Container',
      style: 'emphasis',
      spacing: 'Small',
      items: [plainLine({ text, color: 'Accent' })],
      selectAction: submit(text),
    });
    return adaptiveCard(choices.map(row));
  }
  if (choices.length <= MAX_BUTTONS) return adaptiveCard([], choices.map(submit));
  const list = {
    type: 'Input.ChoiceSet',
    id: 'turnwiseText',
    placeholder: prompts.pickOne,
    wrap: true,
    choices: choices.map((title) => ({ title, value: title })),
  };
  return adaptiveCard(
    [list],
    [{ type: 'Action.Submit', title: forms.submitLabel, data: { turnwise: { question } } }],
  );
}

/** A box to type in, whose text is for one question and no other. */
export const answerBox = (
  question: string | undefined,
  { notices, forms, prompts }: CardWording,
): Attachment =>
  adaptiveCard(
    // Web Chat shows nothing of a card whose required input lacks a label or an error message.
    [
      {
        type: 'Input.Text',
        id: 'turnwiseText',
        label: notices.cardAnswer,
        isRequired: true,
        errorMessage: prompts.needInput,
      },
    ],
    [{ type: 'Action.Submit', title: forms.submitLabel, data: { turnwise: { question } } }],
  );
