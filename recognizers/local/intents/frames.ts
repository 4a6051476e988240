import type { EntityLabel } from '../../models/model.js';
import { hashText } from '../text/hash.js';
import { overlaps, type Span, type Token } from '../text/tokenize.js';
import type { Phrase } from './ngrams.js';

// In "delete buy oat milk" only the frame, "delete ...", tells the intent. The title's words are unknown or
// misleading, so such examples are also learned, and such texts also classified, with the title blanked out.

/** No text gives this token, as control characters are skipped. */
const BLANK = { text: '\0', hash: hashText('\0'), kind: 'symbol' } as const;

const LEAST_LABELS = 4;
const LEAST_DISTINCT_SHARE = 0.4;

/** The entities whose values seldom repeat, so that a new text will probably have a new one. */
export function openEntities(examples: { text: string; entities: EntityLabel[] }[]): Set<string> {
  const values = new Map<string, string[]>();
  for (const { text, entities } of examples) {
    for (const { entity, start, end, children } of entities) {
      // A parent's words are its children's, and say what the text is about.
      if (children?.length) continue;
      if (!values.has(entity)) values.set(entity, []);
      values.get(entity)?.push(text.slice(start, end).toLowerCase());
    }
  }
  const isOpen = (all: string[]): boolean =>
    all.length >= LEAST_LABELS && new Set(all).size >= LEAST_DISTINCT_SHARE * all.length;
  return new Set([...values].filter(([, all]) => isOpen(all)).map(([entity]) => entity));
}

/** The phrase with one blank for each span; nothing if there is no span, or no word outside them. */
export function frameOf({ tokens, hints }: Phrase, spans: Span[]): Phrase | undefined {
  if (spans.length === 0) return undefined;
  const frame: Token[] = [];
  for (const token of tokens) {
    const span = spans.find((each) => overlaps(each, token));
    if (!span) frame.push(token);
    else if (frame.at(-1)?.start !== span.start) frame.push({ ...BLANK, start: span.start, end: span.end });
  }
  if (frame.every(({ hash, kind }) => hash === BLANK.hash || kind === 'punctuation')) return undefined;
  return { tokens: frame, hints: hints.filter((hint) => !spans.some((span) => overlaps(span, hint))) };
}
