import type { Match } from './match.js';

// The library finds "the last" and "the next one", but gives them the values 0 and 1, from the "one".
// LUIS's `ordinalV2` counts them from the end of a list, or from its current item.

export interface Position {
  offset: number;
  relativeTo: 'current' | 'end';
}

/** The first that fits decides. They cover the languages in which the library finds such words. */
const WORDS: [RegExp, Position][] = [
  [/ant[eé]p[eé]n[uú]lti|最後から[3三]番/, { offset: -2, relativeTo: 'end' }],
  [
    /p[eé]n[uú]lti|(to|before the) last|last but|avant.*derni|(antes|anterior) .*[uú]ltim|ltim. mas|最後から([2二]番|[1一]つ前)/,
    { offset: -1, relativeTo: 'end' },
  ],
  [/last|[uú]ltim|derni|最後/, { offset: 0, relativeTo: 'end' }],
  [/next|pr[oó]xim|s[ie]gui|prochain|suivant|次/, { offset: 1, relativeTo: 'current' }],
  [/previous|anterior|pr[eé]c[eé]dent|前/, { offset: -1, relativeTo: 'current' }],
  [/current|ac?tu[ae][li]|courant|現在/, { offset: 0, relativeTo: 'current' }],
];

export function relativePosition({ text, countFromEnd }: Match): Position | undefined {
  if (countFromEnd !== undefined) return { offset: 1 - countFromEnd, relativeTo: 'end' };
  return WORDS.find(([words]) => words.test(text.replace(/\s+/g, ' ')))?.[1];
}

function withOneBefore(match: Match, text: string): Match {
  const start = match.text === 'last' ? text.slice(0, match.start).search(/\bone +before +(the +)?$/i) : -1;
  if (start < 0) return match;
  return { ...match, start, text: text.slice(start, match.end + 1).toLowerCase(), countFromEnd: 2 };
}

/** The library takes "third from last" for two ordinals, and "the one before last" for the last. */
export function joinCountsFromEnd(matches: Match[], text: string): Match[] {
  const joined: Match[] = [];
  for (const match of matches.toSorted((a, b) => a.start - b.start)) {
    const count = joined.at(-1);
    const between = text.slice((count?.end ?? 0) + 1, match.start);
    const countFromEnd = count && !relativePosition(count) ? Number(count.resolution?.value) : 0;
    // "First to last" is a range.
    if (
      count &&
      countFromEnd > 1 &&
      match.text === 'last' &&
      /^[ -]+((to|from)[ -]+(the +)?)?$/i.test(between)
    ) {
      const whole = text.slice(count.start, match.end + 1).toLowerCase();
      joined.splice(-1, 1, { ...count, end: match.end, text: whole, countFromEnd });
    } else joined.push(withOneBefore(match, text));
  }
  return joined;
}
