import { z } from 'zod';
import type { Attachment } from '../../dialogs/message.js';
import { isRecord } from '../../recognizers/is-record.js';
import { stampedConsent } from './file-consent.js';

export const ADAPTIVE_CARD = 'application/vnd.microsoft.card.adaptive';

/** Only Teams is sure to show that a message was changed or deleted. The chat page does, which matters for asks. */
export const changesCards = (channel: string, { beside = false } = {}): boolean =>
  channel === 'msteams' || (beside && channel === 'emulator');

/** Whether an Adaptive Card's buttons work. */
export const showsCards = (channel: string): boolean =>
  ['msteams', 'emulator', 'webchat', 'directline'].includes(channel);

export type Element = Record<string, unknown>;
export const submits = ({ type }: Element): boolean => type === 'Action.Submit' || type === 'Action.Execute';

/** Every object in a card, except inside the data that its actions carry. */
export function elementsOf(node: unknown): Element[] {
  if (Array.isArray(node)) return node.flatMap(elementsOf);
  if (!isRecord(node)) return [];
  return [node, ...Object.entries(node).flatMap(([key, child]) => (key === 'data' ? [] : elementsOf(child)))];
}

export const adaptiveCard = (body: Element[], actions: Element[] = []): Attachment => ({
  contentType: ADAPTIVE_CARD,
  content: { type: 'AdaptiveCard', version: '1.5', body, ...(actions.length > 0 && { actions }) },
});

/** A `TextRun` is the one element that shows text without reading Markdown in it. */
export const plainLine = (...runs: Element[]): Element => ({
  type: 'RichTextBlock',
  inlines: runs.map((run) => ({ type: 'TextRun', ...run })),
});

/** A copy whose actions name the question that the card belongs to; none if it has nothing to submit. */
export function stamped(attachment: Attachment, question: string): Attachment | undefined {
  if (attachment.contentType !== ADAPTIVE_CARD) return stampedConsent(attachment, question);
  const content = structuredClone(attachment.content);
  const refresh = isRecord(content) && isRecord(content.refresh) ? content.refresh.action : undefined;
  // Teams offers it in the card's menu too, and then sends it as it would a click.
  if (isRecord(refresh))
    refresh.data = { ...(isRecord(refresh.data) && refresh.data), turnwise: { refresh: true } };
  const actions = elementsOf(content).filter((element) => submits(element) && element !== refresh);
  for (const action of actions) {
    const { data = {} } = action;
    // Text as an action's data is Web Chat's way of saying that text.
    action.data = isRecord(data)
      ? { ...data, turnwise: { question } }
      : { turnwise: { question, text: String(data) } };
  }
  return actions.length > 0 ? { ...attachment, content } : undefined;
}

const stampSchema = z.object({
  turnwise: z.object({ question: z.string().optional(), text: z.string().optional() }),
  turnwiseText: z.string().optional(),
});

/** Takes a card's submission apart: whose it is, the choice that it stands for, and the app's own data. */
export function unstamp(value: unknown): { question?: string; text?: string; value?: unknown } {
  const stamp = isRecord(value) ? stampSchema.safeParse(value).data : undefined;
  if (!stamp) return { value: value ?? undefined };
  const { question, text = stamp.turnwiseText } = stamp.turnwise;
  const own = Object.entries(value as Element).filter(
    ([key]) => key !== 'turnwise' && key !== 'turnwiseText',
  );
  return {
    question,
    text,
    value: text !== undefined && own.length === 0 ? undefined : Object.fromEntries(own),
  };
}
