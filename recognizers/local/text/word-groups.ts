import { SUBJECTS, SYNONYMS } from './english-groups.js';
import { hashText } from './hash.js';

function inflections(word: string): string[] {
  if (word.length < 3) return [];
  const bare = word.replace(/e$/, '');
  const doubled = /[^aeiou][aeiou][bdglmnpt]$/.test(word) ? [word + word.slice(-1)] : [];
  const plural = /(s|x|ch|sh|to)$/.test(word) ? `${word}es` : `${word.replace(/(?<=[^aeiou])y$/, 'ie')}s`;
  return [plural, ...[bare, ...doubled].flatMap((stem) => [`${stem}ed`, `${stem}ing`])];
}

function index(): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  `${SYNONYMS}\n${SUBJECTS}`.split('\n').forEach((line, group) => {
    for (const form of new Set(line.split(' ').flatMap((word) => [word, ...inflections(word)]))) {
      const hash = hashText(form);
      groups.set(hash, [...(groups.get(hash) ?? []), group]);
    }
  });
  return groups;
}

let groups: Map<number, number[]> | undefined;

/** The groups of an English word, by its hash. Through them, an example with "delete" also teaches "erase". */
export const groupsOf = (word: number): number[] | undefined => (groups ??= index()).get(word);
