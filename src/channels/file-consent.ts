import { z } from 'zod';
import type { Attachment } from '../../dialogs/message.js';
import type { IncomingActivity } from './activity.js';

const contextSchema = z.object({ turnwise: z.looseObject({}) });
const cardSchema = z.looseObject({ acceptContext: contextSchema });
const answerSchema = z.object({
  action: z.string(),
  context: contextSchema,
  uploadInfo: z.unknown().optional(),
});

/** A copy of `sendFile`'s card whose buttons name its question. An app's own consent card is left to its handler. */
export function stampedConsent(attachment: Attachment, question: string): Attachment | undefined {
  const card = cardSchema.safeParse(attachment.content).data;
  const context = { turnwise: { question } };
  return card && { ...attachment, content: { ...card, acceptContext: context, declineContext: context } };
}

/** A click on such a card, as the data that a card's button submits. */
export function fileConsentIn({ type, name, value }: IncomingActivity): { data: object } | undefined {
  const answer =
    type === 'invoke' && name === 'fileConsent/invoke' ? answerSchema.safeParse(value).data : undefined;
  return answer && { data: { ...answer.context, action: answer.action, uploadInfo: answer.uploadInfo } };
}
