/** A word in lower case without accents, and where it stands in the text. */
export interface Word {
  text: string;
  start: number;
  end: number;
}

export function wordsOf(text: string): Word[] {
  return Array.from(text.matchAll(/[\p{L}\p{M}\p{N}]+/gu), ({ 0: found, index }) => ({
    text: found
      .normalize('NFKD')
      .replace(/[\u0300-\u036f]/g, '')
      .toLowerCase(),
    start: index,
    end: index + found.length,
  }));
}

const spelled = new WeakMap<readonly string[], string[][]>();

function spell(phrases: readonly string[]): string[][] {
  const known = spelled.get(phrases) ?? phrases.map((phrase) => wordsOf(phrase).map(({ text }) => text));
  spelled.set(phrases, known);
  return known;
}

/** The position after the longest phrase that starts at `at`, or `at` when none does. */
export function after(words: readonly Word[], at: number, ...lists: (readonly string[])[]): number {
  const fitting = lists
    .flatMap(spell)
    .filter((phrase) => phrase.every((word, offset) => words[at + offset]?.text === word));
  return at + Math.max(0, ...fitting.map(({ length }) => length));
}

/** The position after any number of the phrases. */
export function afterAll(words: readonly Word[], at: number, ...lists: (readonly string[])[]): number {
  const next = after(words, at, ...lists);
  return next === at ? at : afterAll(words, next, ...lists);
}

/** Whether the text is one of the phrases, with at most politeness around it. */
export function says(text: string, phrases: readonly string[], polite: readonly string[]): boolean {
  if (text.length > 100 || text.includes('?')) return false;
  const words = wordsOf(text);
  const start = afterAll(words, 0, polite);
  const end = after(words, start, phrases);
  return end > start && afterAll(words, end, polite) === words.length;
}
