import { escapeText } from '../../escape-text.js';
import { judge, objection, split, valuesOf, type AnswerContext, type Piece, type Verdict } from './answer.js';
import { mentionsOf, type Mention, type Option } from './mentions.js';
import { phrase } from './phrases.js';
import type { Tokens } from './tokens.js';

/** A click, or a label typed in full, settles it whatever words the label has. */
export function byLabel<Value>(text: string, options: readonly Option<Value>[]): Option<Value> | undefined {
  const exact = options.find(({ label }) => label.trim() === text.trim());
  if (exact) return exact;
  const [only, other] = options.filter(
    ({ label }) => label.trim().toLowerCase() === text.trim().toLowerCase(),
  );
  return other ? undefined : only;
}

/** The "option" of "option B" is no stray word. */
export function withoutOptionWords<Value>(
  pieces: Piece<Value>[],
  tokens: Tokens,
  { wording }: AnswerContext,
): Piece<Value>[] {
  return pieces.filter(({ role, start }) => role !== 'unknown' || !phrase(wording.option, tokens, start));
}

/** "2 pizzas", "hangar 3" and "second class" hold a number that is no place in the list. */
export function hasQuantity(pieces: Piece<Mention | string>[]): boolean {
  const kinds = pieces.map((piece) =>
    piece.role === 'value' && typeof piece.value === 'object' ? piece.value.by : piece.role,
  );
  return /number,(name|echo)|name,number|ordinal,name/.test(kinds.join());
}

export function whichOne(
  fits: number[],
  options: readonly Option[],
  { wording }: AnswerContext,
): { problem: string } {
  if (fits.length === 0) return { problem: wording.needChoice };
  const labels = options.filter((_, index) => fits.includes(index)).map(({ label }) => escapeText(label));
  return { problem: wording.needOneOf(labels.join(', ')) };
}

export function judgeChoice<Value>(
  text: string,
  options: readonly Option<Value>[],
  context: AnswerContext,
): Verdict<Value> {
  const clicked = byLabel(text, options);
  if (clicked) return { value: clicked.value };

  return judge(text, context, context.wording.needChoice, (tokens, context) => {
    const { wording } = context;
    const pieces = withoutOptionWords(split(tokens, mentionsOf(options, context), context), tokens, context);
    const mentions = valuesOf(pieces).map(({ fits }) => fits);
    if (mentions.length === 0) return undefined;
    const refused = objection(pieces, wording, wording.needChoice);
    if (refused) return refused;
    if (hasQuantity(pieces) || mentions.some((fits) => fits.length === 0))
      return { problem: wording.needChoice };

    // Several mentions may narrow it down together: "the large one, with cheese".
    const fits = mentions.reduce((common, next) => common.filter((index) => next.includes(index)));
    if (fits.length === 0) return { problem: wording.several };
    const chosen = fits.length === 1 ? options[fits[0] ?? 0] : undefined;
    return chosen ? { value: chosen.value } : whichOne(fits, options, context);
  });
}
