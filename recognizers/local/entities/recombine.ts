import type { EntityLabel } from '../../models/model.js';
import { languageOf } from '../text/language.js';
import { contains, dropOverlaps, longestFirst, type Span, tokenize } from '../text/tokenize.js';
import type { LabelledSentence } from './tagging-examples.js';

/** How often an open entity's value is made up, and then how often of one word, and each word a real one. */
const INVENTED = { share: 0.4, oneWord: 0.2, realWord: 0.3 };

interface Donor {
  sentence: LabelledSentence;
  label: EntityLabel;
}

const nonsense = (random: () => number): string =>
  String.fromCharCode(
    ...Array.from({ length: 3 + Math.floor(random() * 5) }, () => 97 + Math.floor(random() * 26)),
  );

const shifted = <T extends Span & { children?: EntityLabel[] }>(span: T, by: number): T => ({
  ...span,
  start: span.start + by,
  end: span.end + by,
  ...(span.children && { children: span.children.map((child) => shifted(child, by)) }),
});

/**
 * Copies of the sentences in which each label holds another value of its entity. They teach that a role
 * or a boundary follows from the words around a value, and not from the value that happened to be there.
 */
export function recombine(
  sentences: LabelledSentence[],
  open: Set<string>,
  copies: number,
  random: () => number,
): LabelledSentence[] {
  const donors = new Map<string, Donor[]>();
  for (const sentence of sentences) {
    for (const label of sentence.entities) {
      if (!donors.has(label.entity)) donors.set(label.entity, []);
      donors.get(label.entity)?.push({ sentence, label });
    }
  }

  const pick = <T>(items: T[]): T | undefined => items[Math.floor(random() * items.length)];
  const { functionWords } = languageOf(sentences);
  const words = sentences.flatMap(({ tokens }) =>
    tokens.filter(({ kind, hash }) => kind === 'word' && !functionWords.has(hash)),
  );

  /** A value such as a user might make up: each content word is replaced, by any other or by nonsense. */
  const invented = ({ sentence, label }: Donor): Donor => {
    const value = sentence.tokens.filter((token) => contains(label, token));
    if (!value.every(({ kind }) => kind === 'word')) return { sentence, label };
    const anyWord = (): string =>
      (random() < INVENTED.realWord ? pick(words)?.text : undefined) ?? nonsense(random);
    const text =
      random() < INVENTED.oneWord
        ? nonsense(random)
        : value.map((token) => (functionWords.has(token.hash) ? token.text : anyWord())).join(' ');
    return {
      sentence: { ...sentence, text, hints: [] },
      label: { entity: label.entity, start: 0, end: text.length },
    };
  };

  // Where an intent has many open entities, their words are what tells them apart.
  const openIn = new Map<string, Set<string>>();
  for (const { intent, entities } of sentences) {
    for (const { entity } of entities)
      if (open.has(entity)) openIn.set(intent, (openIn.get(intent) ?? new Set<string>()).add(entity));
  }
  const isFree = (intent: string, entity: string): boolean =>
    open.has(entity) && (openIn.get(intent)?.size ?? 0) <= 2;

  const copy = (sentence: LabelledSentence): LabelledSentence => {
    const result: LabelledSentence = {
      text: '',
      intent: sentence.intent,
      tokens: [],
      hints: [],
      entities: [],
    };
    /** Gives the distance that the piece has moved. */
    const append = ({ text, hints }: LabelledSentence, piece: Span): number => {
      const by = result.text.length - piece.start;
      result.text += text.slice(piece.start, piece.end);
      for (const hint of hints) if (contains(piece, hint)) result.hints.push(shifted(hint, by));
      return by;
    };
    let start = 0;
    for (const label of dropOverlaps(sentence.entities.toSorted(longestFirst)).sort(
      (a, b) => a.start - b.start,
    )) {
      const choices = donors.get(label.entity) ?? [];
      const drawn = pick(choices) ?? { sentence, label };
      const donor =
        isFree(sentence.intent, label.entity) && random() < INVENTED.share ? invented(drawn) : drawn;
      append(sentence, { start, end: label.start });
      result.entities.push({
        ...shifted(donor.label, append(donor.sentence, donor.label)),
        role: label.role,
      });
      start = label.end;
    }
    append(sentence, { start, end: sentence.text.length });
    return { ...result, tokens: tokenize(result.text) };
  };
  return Array.from({ length: copies }, () => sentences.map(copy)).flat();
}
