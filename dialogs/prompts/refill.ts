// Teams may empty a card that has been submitted, and a card that is sent again is new. So a refused card is given the
// inputs back as its initial values.

import { isRecord } from '../../recognizers/is-record.js';

type Element = Record<string, unknown>;

const isKept = (node: Element): node is Element & { id: string } =>
  String(node.type).startsWith('Input.') &&
  typeof node.id === 'string' &&
  !/^password$/i.test(String(node.style));

/** A copy of a card in which `change` has been applied to each input, passwords aside. */
function mapInputs(node: unknown, change: (input: Element & { id: string }) => Element): unknown {
  if (Array.isArray(node)) return node.map((child) => mapInputs(child, change));
  if (!isRecord(node)) return node;
  if (isKept(node)) return change(node);
  return Object.fromEntries(
    Object.entries(node).map(([key, child]) => [key, key === 'data' ? child : mapInputs(child, change)]),
  );
}

const MAX_TYPED = 10_000;

/** What was typed into the card's inputs, as text to keep; none if the card might then be too large to send. */
export function typedInto(card: object, submitted: Element): string | undefined {
  const typed: [string, string][] = [];
  mapInputs(card, (input) => {
    const value = submitted[input.id];
    if (['string', 'number', 'boolean'].includes(typeof value)) typed.push([input.id, String(value)]);
    return input;
  });
  const text = JSON.stringify(typed);
  return text.length <= MAX_TYPED ? text : undefined;
}

export function refilled(card: object, typed: string): unknown {
  const values = new Map(JSON.parse(typed) as [string, string][]);
  return mapInputs(card, (input) => {
    const text = values.get(input.id);
    if (text === undefined) return input;
    const value = input.type === 'Input.Number' ? Number(text) : text;
    return { ...input, value: text === '' || Number.isNaN(value) ? undefined : value };
  });
}
