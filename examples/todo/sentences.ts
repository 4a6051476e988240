import { prompt, readSentence, type DialogContext, type Message } from 'turnwise';
import type { Sentence, SentenceValue } from 'turnwise';
import type { Due } from './todos.js';

export type When = Extract<SentenceValue, { kind: 'when' }>;

export const read = (message: Message, text = message.text, from?: Date): Sentence =>
  readSentence(text, { ...message, now: message.timestamp, from });

export const whensIn = ({ values }: Pick<Sentence, 'values'>): When[] =>
  values.filter((value): value is When => value.kind === 'when' && !value.refused);

/** Of the two times that "at 5" can be, the next one at which people are awake. The reply says which it was. */
export function dueOf(when: When | undefined, now: Date): Due {
  const times = when?.times.toSorted((a, b) => +a.at - +b.at) ?? [];
  const chosen = times.find(({ at, time }) => at > now && time >= '07:00') ?? times.at(-1);
  return chosen ? { due: chosen.date, time: chosen.time, at: chosen.at } : { due: when?.date };
}

export const today = (message: Message): string => whensIn(read(message, 'today'))[0]?.date ?? '';

/** The day that a message names, or '' if it names none. */
export const dayIn = (message: Message): string =>
  dueOf(whensIn(read(message))[0], message.timestamp).due ?? '';

/** "I'd rather not move it" and "should I move it?" have the words of an order. Its titles may say anything. */
export function isPlainOrder(message: Message, titles: (string | undefined)[]): boolean {
  let text = message.text.toLowerCase();
  // One that opens the message may have swallowed the question: "am I free on friday".
  for (const title of titles) text = text.replace(title?.toLowerCase() ?? '', (own, at) => (at ? 'it' : own));
  const { clauses, values } = read(message, text);
  // "Friday, not Thursday" turns down a day, and not the order.
  const swaps = whensIn({ values }).length > 0 && values.some(({ refused }) => refused);
  return !clauses.some(({ asks, conditional, negated }) => asks || conditional || (negated && !swaps));
}

export const unchanged = 'Okay, I changed nothing.';

export async function agrees(ctx: DialogContext, action: string): Promise<boolean> {
  const agreed = await ctx.call('meant', prompt.confirm(`Shall I ${action}?`));
  if (!agreed) ctx.send(unchanged);
  return agreed;
}
