import { conventionsOf } from '../../../recognizers/prebuilt/conventions.js';
import { judge, objection, split, valuesOf, type AnswerContext, type Piece, type Verdict } from './answer.js';
import { readNumeral, readOrdinal } from './numerals.js';
import { phrase, type Reader } from './phrases.js';
import { isWord, type Tokens } from './tokens.js';

const symbol = /^[\p{Sc}%°#]$/u;
/** The letters that may touch the digits: "3kg" is a quantity, but "12b" is a name. */
const unitSymbol = /^([kcm]m|[kcm]?[gl]|[kmgt]b|lbs?|oz|ft|mi|h|hrs?|mins?|pcs|eur|usd|gbp)$/;

const signed =
  (context: AnswerContext): Reader<number> =>
  (tokens, at) => {
    const dash = tokens[at]?.text === '-';
    const sign = dash ? at + 1 : phrase(context.wording.minus, tokens, at)?.end;
    let start = sign ?? at;
    if (symbol.test(tokens[start]?.text ?? '')) start++;
    const found = readNumeral(tokens, start, context);
    if (!found) return undefined;
    // A dash that stands apart, or joins a word, may be a minus or may be punctuation.
    if (dash && (!tokens[at + 1]?.glued || (tokens[at]?.glued && isWord(tokens[at - 1]))))
      return { ...found, value: NaN };

    const { text = '', glued = false } = tokens[found.end] ?? {};
    const unit = symbol.test(text) || (glued && unitSymbol.test(text));
    if (!unit && glued && /^[\p{L}+-]/u.test(text)) return undefined;
    return { value: sign === undefined ? found.value : 0 - found.value, end: found.end + (unit ? 1 : 0) };
  };

/** Whether the word makes the number part of a date, a time or a fraction, or takes it back. */
function changesMeaning(tokens: Tokens, at: number, { wording }: AnswerContext): boolean {
  const { months, weekdays, days, directions, am, pm, oClock, hourMarks, decimalPoint, minus } = wording;
  if (phrase(wording.durations, tokens, at)) return false;
  const singular = [{ text: tokens[at]?.text.replace(/s$/, '') ?? '', glued: false, capital: false }];
  return (
    [months, weekdays, days, directions].some((table) => phrase(table, tokens, at)) ||
    [am, pm, oClock, hourMarks, decimalPoint, minus, wording.stops].some((phrases) =>
      phrase(phrases, tokens, at),
    ) ||
    readOrdinal(singular, 0, wording) !== undefined
  );
}

/** Sets aside what is counted, which no list of words could foresee: "3 large pizzas". */
function withoutNoun(pieces: Piece<number>[], tokens: Tokens, context: AnswerContext): Piece<number>[] {
  const index = pieces.findIndex(({ role }) => role === 'value');
  const number = pieces[index];
  // "Un" and "ein" also mean "a", as in "un problème".
  if (!number || phrase(context.wording.articles, tokens, number.start)?.end === number.end) return pieces;

  const noun: Piece<number>[] = [];
  for (const piece of pieces.slice(index + 1, index + 3)) {
    if (
      piece.role !== 'unknown' ||
      !isWord(tokens[piece.start]) ||
      changesMeaning(tokens, piece.start, context)
    )
      break;
    noun.push(piece);
  }
  const name = noun.length === 2 && noun.every(({ start }) => tokens[start]?.capital);
  return name ? pieces : pieces.filter((piece) => !noun.includes(piece));
}

export function judgeNumber(text: string, context: AnswerContext): Verdict<number> {
  if (/^\d{1,15}$/.test(text)) return { value: Number(text) };

  return judge(text, context, context.wording.needNumber, (tokens, context) => {
    const { wording, locale } = context;
    const pieces = split(tokens, signed(context), context);
    const [value, ...others] = valuesOf(pieces);
    if (value === undefined) return undefined;
    if (others.length > 0) return { problem: wording.several };
    if (Number.isNaN(value)) {
      return { problem: wording.needNumberLike((12345.6).toLocaleString(conventionsOf(locale).locale)) };
    }
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return { problem: wording.invalid };
    return objection(withoutNoun(pieces, tokens, context), wording, wording.needNumber) ?? { value };
  });
}
