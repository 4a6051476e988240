import { z } from 'zod';
import type { Attachment, Reply } from '../../dialogs/message.js';

export const ADAPTIVE_CARD = 'application/vnd.microsoft.card.adaptive';

type Element = Record<string, unknown>;
const isElement = (value: unknown): value is Element =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const submits = ({ type }: Element): boolean => type === 'Action.Submit' || type === 'Action.Execute';

/** Every object in a card, except inside the data that its actions carry. */
function elementsOf(node: unknown): Element[] {
  if (Array.isArray(node)) return node.flatMap(elementsOf);
  if (!isElement(node)) return [];
  return [node, ...Object.entries(node).flatMap(([key, child]) => (key === 'data' ? [] : elementsOf(child)))];
}

export const adaptiveCard = (body: Element[], actions: Element[] = []): Attachment => ({
  contentType: ADAPTIVE_CARD,
  content: { type: 'AdaptiveCard', version: '1.5', body, ...(actions.length > 0 && { actions }) },
});

/** A `TextRun` is the one element that shows text without reading Markdown in it. */
const plainLine = (...runs: Element[]): Element => ({
  type: 'RichTextBlock',
  inlines: runs.map((run) => ({ type: 'TextRun', ...run })),
});

/** A copy whose actions name the question that the card belongs to; none if it has nothing to submit. */
export function stamped(attachment: Attachment, question: string): Attachment | undefined {
  if (attachment.contentType !== ADAPTIVE_CARD) return undefined;
  const content = structuredClone(attachment.content);
  const actions = elementsOf(content).filter(submits);
  for (const action of actions) {
    const { data = {} } = action;
    // Text as an action's data is Web Chat's way of saying that text.
    action.data = isElement(data)
      ? { ...data, turnwise: { question } }
      : { turnwise: { question, text: String(data) } };
  }
  return actions.length > 0 ? { ...attachment, content } : undefined;
}

const MAX_BUTTONS = 6;

export function choicesCard(choices: readonly string[], question: string | undefined): Attachment {
  if (choices.length <= MAX_BUTTONS) {
    const button = (text: string): Element => ({
      type: 'Action.Submit',
      title: text,
      data: { turnwise: { question, text } },
    });
    return adaptiveCard([], choices.map(button));
  }
  return adaptiveCard(
    [
      {
        type: 'Input.ChoiceSet',
        id: 'turnwiseText',
        choices: choices.map((title) => ({ title, value: title })),
      },
    ],
    [{ type: 'Action.Submit', title: 'OK', data: { turnwise: { question } } }],
  );
}

const stampSchema = z.object({
  turnwise: z.object({ question: z.string().optional(), text: z.string().optional() }),
  turnwiseText: z.string().optional(),
});

/** Takes a card's submission apart: whose it is, the choice that it stands for, and the app's own data. */
export function unstamp(value: unknown): { question?: string; text?: string; value?: unknown } {
  const stamp = isElement(value) ? stampSchema.safeParse(value).data : undefined;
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

const MAX_SHOWN = 500;
const MAX_LINES = 30;
const shorten = (text: string): string =>
  text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN).replace(/[\ud800-\udbff]$/, '')}…` : text;

export const noteCard = (text: string): Attachment => adaptiveCard([plainLine({ text: shorten(text) })]);

/** What takes the place of an answered card: the inputs as the card labelled them, or the button's title. */
export function answerCard(question: Reply | undefined, submitted: unknown): Attachment | undefined {
  if (!isElement(submitted) || typeof question !== 'object') return undefined;
  const elements = elementsOf(question.attachments);
  const lines = elements.flatMap<Element>(({ type, id, label, title, style, choices }): Element | [] => {
    const value = typeof id === 'string' && String(type).startsWith('Input.') ? submitted[id] : undefined;
    if ((typeof value !== 'string' && typeof value !== 'number') || value === '') return [];
    const titles = new Map(elementsOf(choices).map((choice) => [choice.value, String(choice.title)]));
    const shown = String(value)
      .split(',')
      .map((part) => titles.get(part) ?? part)
      .join(titles.size > 0 ? ', ' : ',');
    return plainLine(
      { text: `${String(label ?? title ?? id)}: `, weight: 'Bolder' },
      { text: /^password$/i.test(String(style)) ? '••••••' : shorten(shown) },
    );
  });
  if (lines.length > 0) return adaptiveCard(lines.slice(0, MAX_LINES));
  const carried = ({ data }: Element): boolean =>
    Object.entries(isElement(data) ? data : {}).every(
      ([key, value]) => JSON.stringify(value) === JSON.stringify(submitted[key]),
    );
  const [clicked, ambiguous] = elements.filter(submits).filter(carried);
  return !ambiguous && typeof clicked?.title === 'string' ? noteCard(clicked.title) : undefined;
}
