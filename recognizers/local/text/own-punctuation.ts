import type { Span } from './tokenize.js';

const PAIRS = ['()', '[]', '{}', '""', '“”', '（）', '「」', '《》'];

/** Gives a span that runs from word to word the punctuation that is its own, as in "C#" or "Up (2009)". */
export function withOwnPunctuation<T extends Span>(text: string, span: T): T {
  let { start, end } = span;
  if (/[#@]/.test(text.charAt(start - 1))) start--;
  if (/[#%]/.test(text.charAt(end))) end++;
  for (const [open = '', close = ''] of PAIRS) {
    const count = (mark: string): number => text.slice(start, end).split(mark).length - 1;
    const isUnpaired = (): boolean => (open === close ? count(open) % 2 === 1 : count(open) !== count(close));
    if (text[end] === close && isUnpaired()) end++;
    if (text[start - 1] === open && isUnpaired()) start--;
  }
  return { ...span, start, end };
}
