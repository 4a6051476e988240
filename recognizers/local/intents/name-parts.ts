import { tokenize, withoutPunctuation } from '../text/tokenize.js';

/** "AddTodo" says something about its intent, which counts when there are few examples. */
export const nameAsText = (intent: string): string => intent.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');

/**
 * For each word of each name, the labels whose names have that word. AddTodo shares its verb with AddNote and
 * its noun with DeleteTodo, so their examples can teach it too. Equal words give the same set object.
 */
export function relatives(names: string[]): Set<number>[][] {
  const byWord = new Map<string, Set<number>>();
  return names.map((name, label) =>
    withoutPunctuation(tokenize(nameAsText(name))).map(({ text }) => {
      const word = text.replace(/(?<=...)s$/, '');
      const labels = byWord.get(word) ?? new Set<number>();
      byWord.set(word, labels.add(label));
      return labels;
    }),
  );
}
