import { isForeign, plays } from '../../../recognizers/reader/reading.js';
import { longest, phrase } from '../../../recognizers/reader/text/phrases.js';
import { isPause, tokenize, type Tokens } from '../../../recognizers/reader/text/tokens.js';
import { forms as english } from '../../languages/en/forms.js';
import type { CompleteLanguage } from '../../languages/language.js';
import { readAnswer, type AnswerContext } from './answer.js';

type Phrases = readonly string[];
export type Forms = CompleteLanguage['forms'];

/** The position after any number of the phrases, and the punctuation among them. */
export function skipAll(tokens: Tokens, at: number, ...lists: Phrases[]): number {
  const next = isPause(tokens[at]) ? at + 1 : longest(...lists.map((list) => phrase(list, tokens, at)))?.end;
  return next === undefined ? at : skipAll(tokens, next, ...lists);
}

/** Whether the text is one of the phrases, with at most politeness around it. */
export function says(text: string, phrases: Phrases, ...polite: Phrases[]): boolean {
  if (text.length > 100) return false;
  const tokens = tokenize(text);
  const start = skipAll(tokens, 0, ...polite);
  // A word may be polite and the start of a phrase too, as "no" is in "no need".
  return tokens.some((_, at) => {
    const end = at <= start ? phrase(phrases, tokens, at)?.end : undefined;
    return end !== undefined && skipAll(tokens, end, ...polite) === tokens.length;
  });
}

/** Whether the answer only denies that there is such a thing as was asked for: "no date", "I don't have any". */
function deniesIt(text: string, context: AnswerContext): boolean {
  const { pieces, clauses } = readAnswer(text, context);
  return (
    pieces.some((piece) => plays(piece, 'negations', 'no', 'none')) &&
    clauses.every(({ asks, doubted }) => !asks && !doubted) &&
    !pieces.some((piece) => plays(piece, 'bounds', 'until')) &&
    pieces.every((piece) => !piece.value && !isForeign(piece))
  );
}

/** Whether the text is a word for leaving out. Where there is a default, "none" does not ask for it. */
export const saysSkip = (text: string, { skip, nothing, thanks }: Forms, hasDefault: boolean): boolean =>
  says(text, skip, thanks, nothing) || (!hasDefault && says(text, nothing, thanks));

/** Whether an answer leaves its question  out. */
export function skips(text: string, context: AnswerContext, forms: Forms, hasDefault = false): boolean {
  const spoken = [forms, english].some((one) => text === one.skipLabel || saysSkip(text, one, hasDefault));
  // "No idea, leave it blank".
  const givesUp = says(text, forms.skip, forms.thanks, context.wording.doubts);
  return spoken || givesUp || (!hasDefault && deniesIt(text, context));
}
