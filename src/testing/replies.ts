import type { Citation } from '../../dialogs/labels.js';
import type { TestActivity } from './activities.js';
import { buttonsOf, cardText } from './cards.js';
import { chunksOf, labelsOf, messagesIn } from './streams.js';

/** A message of the bot, the same on every channel: a card that directly follows a text counts as part of it. */
export interface TestReply {
  text: string;
  /** The titles of its choices and of its cards' buttons. */
  buttons: string[];
  /** What can be read on its cards. Absent when it has no attachment. */
  card?: string;
  /** What the person saw while it was streamed: each time, all the text so far. */
  chunks?: string[];
  /** Its labels, on the channels that show them. */
  aiGenerated?: true;
  citations?: Citation[];
  feedback?: true;
  /** The name of the person whom it answers. */
  to: string;
  /** As the channel got it. */
  activity: TestActivity;
}

export function replyOf(activity: TestActivity): TestReply {
  const { text = '', attachments = [], recipient } = activity;
  return {
    text,
    buttons: buttonsOf(activity).map(({ title }) => title),
    ...(attachments.length > 0 && { card: cardText(attachments) }),
    ...labelsOf(activity),
    to: recipient?.name ?? recipient?.id ?? '',
    activity,
  };
}

/** The messages among what the bot sent. Teams needs a question's text and card apart, so they are joined again. */
export function repliesIn(sent: TestActivity[]): TestReply[] {
  const messages: TestActivity[] = [];
  for (const activity of messagesIn(sent)) {
    const last = messages.at(-1);
    const follows = last?.text && !last.attachments?.length && last.recipient?.id === activity.recipient?.id;
    if (follows && !activity.text && activity.attachments?.length)
      messages.splice(-1, 1, { ...last, ...activity, text: last.text });
    else messages.push(activity);
  }
  return messages.map((message) => ({ ...replyOf(message), ...chunksOf(message, sent) }));
}

export function showReply({ text, card, buttons }: Omit<TestReply, 'to' | 'activity'>): string {
  return [
    ...(text ? [text] : []),
    ...(card !== undefined && (card || buttons.length === 0) ? [`[Card${card && `=${card}`}]`] : []),
    ...(buttons.length > 0 ? [`[Buttons=${buttons.join('|')}]`] : []),
  ].join('\n');
}
