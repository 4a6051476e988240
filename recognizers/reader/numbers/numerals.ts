import type { ReadingContext, Words } from '../context.js';
import { readDigits } from './digits.js';
import { longest, phrase, skip, type Found } from '../text/phrases.js';
import { isWord, tokenOf, type Tokens } from '../text/tokens.js';

interface Term {
  value: number;
  multiplies?: boolean;
}

function simpleTerm(tokens: Tokens, at: number, wording: Words): Found<Term[]> | undefined {
  const adds = phrase(wording.numbers, tokens, at);
  const multiplies = phrase(wording.multipliers, tokens, at);
  return longest<Term[]>(
    adds && { value: [{ value: adds.value }], end: adds.end },
    multiplies && { value: [{ value: multiplies.value, multiplies: true }], end: multiplies.end },
  );
}

/** Takes apart a number written as one word, in which units may come before tens: "zweihunderteinundzwanzig". */
function compoundTerms(word: string, wording: Words, afterAnd = false): Term[] | undefined {
  if (word === '') return afterAnd ? undefined : [];
  for (let length = Math.min(word.length, 12); length >= 2; length--) {
    const head = [tokenOf(word.slice(0, length))];
    const [term] = simpleTerm(head, 0, wording)?.value ?? [];
    if (!term && (afterAnd || !phrase(wording.and, head, 0))) continue;
    const rest = compoundTerms(word.slice(length), wording, !term);
    if (!rest) continue;
    if (!term) return rest;
    const [tens, ...others] = rest;
    const inverted = term.value < 10 && tens && !tens.multiplies && tens.value >= 20 && tens.value < 100;
    return inverted ? [{ value: tens.value + term.value }, ...others] : [term, ...rest];
  }
  return undefined;
}

function termsAt(tokens: Tokens, at: number, wording: Words): Found<Term[]> | undefined {
  const simple = simpleTerm(tokens, at, wording);
  const word = tokens[at]?.text ?? '';
  if (simple || !isWord(tokens[at]) || word.length < 9 || word.length > 70) return simple;
  const terms = compoundTerms(word, wording);
  return terms && { value: terms, end: at + 1 };
}

/**
 * `undefined` for words that make no one number, such as "two three" or "nineteen ninety". `group` is what has been read
 * since the last "thousand" or "million", which was `scale`; a word that adds must be smaller than `room`.
 */
function sum(terms: Term[]): number | undefined {
  let [total, group, room, scale] = [0, 0, Infinity, Infinity];
  for (const [index, { value, multiplies }] of terms.entries()) {
    if (!multiplies) {
      if (value >= room || (index > 0 && (value === 0 || !Number.isInteger(value)))) return undefined;
      group += value;
      room = value < 20 || value % 10 !== 0 ? 0 : value % 100 === 0 ? 100 : 10;
    } else if (value < 1000) {
      if (group >= 100) return undefined;
      [group, room] = [(index === 0 || total > 0 ? group || 1 : group) * value, value === 100 ? 100 : 0];
    } else {
      if (value >= scale) return undefined;
      [total, group, room, scale] = [total + (index === 0 ? 1 : group) * value, 0, value, value];
    }
  }
  // 1.1 × 1000 is not quite 1100 in binary.
  return Number((total + group).toPrecision(15));
}

function readWhole(
  tokens: Tokens,
  at: number,
  { wording, locale }: ReadingContext,
): Found<number> | undefined {
  const digits = readDigits(tokens, at, locale);
  if (digits && !phrase(wording.multipliers, tokens, digits.end)) return digits;

  let terms: Term[] = digits ? [{ value: digits.value }] : [];
  let found = digits;
  for (;;) {
    // "And" joins "hundred and five" and "treinta y uno", but not "one and two", which `sum` refuses.
    const next = termsAt(tokens, found ? skip(wording.and, tokens, found.end) : at, wording);
    const value = next && sum([...terms, ...next.value]);
    if (!next || value === undefined) return found;
    terms = [...terms, ...next.value];
    found = { value, end: next.end };
  }
}

function withDecimals(whole: Found<number>, tokens: Tokens, context: ReadingContext): Found<number> {
  const half = phrase(context.wording.andAHalf, tokens, whole.end);
  if (half) return { value: whole.value + 0.5, end: half.end };

  let decimals = '';
  let end = phrase(context.wording.decimalPoint, tokens, whole.end)?.end ?? Infinity;
  for (let next; (next = phrase(context.wording.numbers, tokens, end)); end = next.end) {
    next = readWhole(tokens, end, context) ?? next;
    decimals += String(next.value);
  }
  return decimals === '' ? whole : { value: Number(`${whole.value}.${decimals}`), end };
}

/** A number without a sign, in digits or words. It is `NaN` when the digits are malformed. */
export function readNumeral(tokens: Tokens, at: number, context: ReadingContext): Found<number> | undefined {
  const whole = readWhole(tokens, at, context);
  return whole && withDecimals(whole, tokens, context);
}

/** "Second" or "2nd"; negative from the end. */
export function readOrdinal(tokens: Tokens, at: number, wording: Words): Found<number> | undefined {
  const text = tokens[at]?.text ?? '';
  const ending =
    /^\d+$/.test(text) && tokens[at + 1]?.glued ? phrase(wording.ordinalEndings, tokens, at + 1) : undefined;
  return ending ? { value: Number(text), end: ending.end } : phrase(wording.ordinals, tokens, at);
}
