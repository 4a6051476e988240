import type { Span } from '../text/tokenize.js';

const PAIRS = ['()', '[]', '{}', '""', '“”', '（）', '「」', '《》'];

/** Wildcards run from word to word. This gives them back the punctuation that is theirs, as in "C#" or "Up (2009)". */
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
