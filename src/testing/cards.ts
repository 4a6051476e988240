import type { Attachment } from '../../dialogs/message.js';
import { FILE_CONSENT, FILE_INFO } from '../../dialogs/send-file.js';
import { isRecord } from '../../recognizers/is-record.js';
import type { Element } from '../channels/cards.js';
import type { TestActivity } from './activities.js';
import { invokesOn } from './services.js';

const textOf = (value: unknown): string[] => (typeof value === 'string' && value !== '' ? [value] : []);

/** Every object in a card, except facts and the data that its actions carry. */
function elementsOf(node: unknown): Element[] {
  if (Array.isArray(node)) return node.flatMap(elementsOf);
  if (!isRecord(node)) return [];
  const children = Object.entries(node).filter(([key]) => !['data', 'value', 'facts'].includes(key));
  return [node, ...children.flatMap(([, child]) => elementsOf(child))];
}

const SENDING = ['Action.Submit', 'Action.Execute', 'imBack', 'postBack', 'messageBack'];
const isButton = ({ type }: Element): boolean =>
  typeof type === 'string' && (/^(Action\.|openUrl$|signin$)/.test(type) || SENDING.includes(type));
const isInput = ({ type, id }: Element): boolean => /^Input\./.test(String(type)) && typeof id === 'string';

export const inputsOf = ({ attachments }: TestActivity): Element[] => elementsOf(attachments).filter(isInput);

/** What a person can read on the cards, a line for each element; buttons aside. */
export function cardText(attachments: Attachment[]): string {
  const line = (element: Element): string[] => {
    if (Array.isArray(element.inlines))
      return [element.inlines.flatMap((run) => textOf(isRecord(run) ? run.text : run)).join('')];
    if (element.contentType === FILE_CONSENT || element.contentType === FILE_INFO)
      return textOf(element.name);
    if (isButton(element) || element.type === 'TextRun') return [];
    const facts = elementsOf(element.facts).map(({ title, key, value }) =>
      [title, key, value].flatMap(textOf).join(' '),
    );
    return [element.label, element.title, element.subtitle, element.text, ...facts].flatMap(textOf);
  };
  return elementsOf(attachments).flatMap(line).join('\n');
}

export interface Button {
  title: string;
  action: Element;
  /** What goes with the click: the choice, where it stands for an entry of a long list. */
  inputs?: Element;
  /** Whether a click reaches the bot. */
  sends: boolean;
  /** All that it sends, if the channel handles the click itself. */
  invoke?: Partial<TestActivity>;
}

export function buttonsOf(activity: TestActivity): Button[] {
  const invokes = (activity.attachments ?? []).flatMap(invokesOn);
  if (invokes.length > 0)
    return invokes.map(([title, invoke]) => ({ title, action: {}, sends: true, invoke }));
  const buttons = elementsOf([activity.attachments, activity.suggestedActions])
    .filter(isButton)
    .map((action) => ({
      title: textOf(action.title)[0] ?? textOf(action.value)[0] ?? '',
      action,
      sends: SENDING.includes(String(action.type)),
    }));
  // Teams gets many choices as a list with one button, and a test should not have to care.
  const list = inputsOf(activity).find(({ id, choices }) => id === 'turnwiseText' && choices);
  const ok = buttons.at(-1);
  if (!list || !ok) return buttons;
  const choices = elementsOf(list.choices).map(({ title }) => String(title));
  return [
    ...buttons.slice(0, -1),
    ...choices.map((title) => ({ ...ok, title, inputs: { turnwiseText: title } })),
  ];
}

/** Channels send every input as text. */
function asSubmitted(input: Element, value: unknown): unknown {
  if (input.type === 'Input.Toggle' && typeof (value ?? false) === 'boolean')
    return value ? (input.valueOn ?? 'true') : (input.valueOff ?? 'false');
  if (Array.isArray(value)) return value.join(',');
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : value;
}

/** What the channel sends when the button is pressed with these inputs filled in. */
export function press(
  on: TestActivity,
  { action, inputs, invoke }: Button,
  given: Element,
): Partial<TestActivity> {
  if (invoke) return { ...invoke, replyToId: on.id };
  const { type, data, value, verb, text } = action;
  if (type === 'messageBack') return { text: textOf(text)[0], value, replyToId: on.id };
  if (type === 'imBack' || type === 'postBack')
    return typeof value === 'string' ? { text: value } : { value };
  if (typeof data === 'string') return { text: data };

  const filled = new Map(Object.entries({ ...inputs, ...given }));
  const entries = (action.associatedInputs === 'none' ? [] : inputsOf(on))
    .map((input) => [input.id, asSubmitted(input, filled.get(String(input.id)) ?? input.value)])
    .filter(([, value]) => value !== undefined);
  const submitted = { ...(Object.fromEntries(entries) as Element), ...(isRecord(data) && data) };
  if (type === 'Action.Submit') return { value: submitted, replyToId: on.id };
  const execute = { action: { type, verb, data: submitted }, trigger: 'manual' };
  return { type: 'invoke', name: 'adaptiveCard/action', value: execute, replyToId: on.id };
}
