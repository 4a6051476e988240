import type { ReplyActivity } from '../../dialogs/message.js';
import { noteCard } from './cards.js';
import type { Answered } from './clicks.js';

/** What replaces the cards of questions that have closed. Only Teams shows such an update, so elsewhere nothing does. */
export function closingCards(
  channel: string,
  closed: string[],
  answered: Answered | undefined,
  note: string,
): { question: string; activity: ReplyActivity }[] | undefined {
  if (channel !== 'msteams') return undefined;
  return [...new Set(closed)].map((question) => ({
    question,
    activity: { attachments: [answered?.question === question ? answered.card : noteCard(note)] },
  }));
}
