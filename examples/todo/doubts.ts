import { prompt, type DialogContext } from 'turnwise';
import { read, whensIn, type Said } from './said.js';

export const unchanged = 'Okay, I changed nothing.';

/** An intent must lead the next by this much to change something unasked. */
export const isSure = ({ score, intents: [, next] }: Said): boolean => score - (next?.score ?? 0) >= 0.4;

/** "I'd rather not move it" and "should I move it?" have the words of an order. Its `own` words may say anything. */
export function isPlainOrder(said: Said, own: string[] = []): boolean {
  let text = said.text.toLowerCase();
  // A title that opens the message may have swallowed the question: "am I free on friday".
  for (const words of own) text = text.replace(words.toLowerCase(), (kept, at) => (at ? 'it' : kept));
  const { clauses, values } = read(said, text);
  // "Friday, not Thursday" turns down a day, and not the order.
  const swaps = whensIn({ values }).length > 0 && values.some(({ refused }) => refused);
  return !clauses.some(({ asks, conditional, negated }) => asks || conditional || (negated && !swaps));
}

export async function agrees(ctx: DialogContext, action: string): Promise<boolean> {
  const agreed = await ctx.call('meant', prompt.confirm(`Shall I ${action}?`));
  if (!agreed) ctx.send(unchanged);
  return agreed;
}
