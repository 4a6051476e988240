import type { Option } from '../../../recognizers/reader/options/names.js';
import {
  isForeign,
  pieceBefore,
  plays,
  type Clause,
  type Finding,
} from '../../../recognizers/reader/reading.js';
import { readAnswer, type AnswerContext, type Verdict } from './answer.js';
import { byLabel, hasQuantity, mentionsIn, whichOne } from './choice.js';
import { answerOf, clausesWith, objection } from './decide.js';

/** "1,3" and "1-3" are lists here, unless a label is written so. */
const separate = (text: string, options: readonly Option[]): string =>
  text.replace(/\b\d{1,3}(?:[,-]\d{1,3}){1,49}\b/g, (digits) =>
    options.some(({ label }) => label.includes(digits))
      ? digits
      : digits.replaceAll(',', ', ').replaceAll('-', '- '),
  );

/** The indexes that mentions and the ranges between them name; `undefined` for a range that runs backwards. */
function indexesOf(mentions: readonly Finding<'option'>[]): number[] | undefined {
  const indexes: number[] = [];
  for (const {
    fits: [index = 0],
    range,
  } of mentions) {
    const from = range === 'to' ? (indexes.at(-1) ?? index) : index;
    if (from > index) return undefined;
    for (let each = from; each <= index; each++) indexes.push(each);
  }
  return indexes;
}

/** An item of the list that is none of the options, like the pineapple of "ham and pineapple". */
const isStrayItem = ({ pieces }: Clause): boolean =>
  pieces.some(isForeign) &&
  pieces.length <= 4 &&
  pieces.every((piece) => isForeign(piece) || plays(piece, 'and', 'determiners'));

/** The values come in the order of the options, each once. */
export function judgeMultiChoice<Value>(
  text: string,
  options: readonly Option<Value>[],
  context: AnswerContext,
): Verdict<Value[]> {
  const clicked = byLabel(text, options);
  if (clicked) return { value: [clicked.value] };

  const { wording } = context;
  const need = { problem: wording.needChoice };
  const reading = readAnswer(separate(text, options), context, { expects: 'option', options });
  const stated = reading.clauses.filter(({ asks }) => !asks);
  // "All" and "none" speak of the options only in a clause that has no other subject.
  const saying = (role: 'all' | 'none'): Clause[] =>
    stated.filter(
      ({ pieces, doubted }) =>
        pieces.some((piece) => plays(piece, role)) &&
        !doubted &&
        !pieces.some(
          (piece) => isForeign(piece) || (plays(piece, 'negations', 'no') && !plays(piece, role, 'except')),
        ),
    );
  const [all, none] = [saying('all'), saying('none')];
  const every = mentionsIn(reading).filter(({ clause, corrected }) => !clause.asks && !corrected);
  // "All three".
  const counts = every.filter((mention) => mention.by === 'number' && plays(pieceBefore(mention), 'all'));
  if (counts.some(({ fits }) => fits[0] !== options.length - 1)) return need;
  const mentions = every.filter((mention) => !counts.includes(mention));

  if (
    mentions.some(
      ({ alternative, negated, bound, clause }) => (alternative && !negated) || bound || clause.doubted,
    )
  )
    return objection(mentions, wording, wording.needChoice);
  const unclear = mentions.find(({ fits }) => fits.length !== 1);
  if (unclear) return whichOne(unclear.fits, options, context);
  if (hasQuantity(mentions) || stated.some(isStrayItem)) return need;

  const [wanted, refused] = [false, true].map((negated) =>
    indexesOf(mentions.filter((one) => (one.negated ?? false) === negated)),
  );
  if (
    !wanted ||
    !refused ||
    (none.length > 0 && all.length + wanted.length > 0) ||
    (all.length > 0 && wanted.length > 0)
  )
    return need;
  if (all.length + none.length + wanted.length === 0) return objection(mentions, wording, wording.needChoice);
  const chosen = options.filter(
    (_, index) => (all.length > 0 || wanted.includes(index)) && !refused.includes(index),
  );
  const used = [...all, ...none, ...clausesWith(mentions)];
  return answerOf(
    chosen.map(({ value }) => value),
    reading,
    used,
  );
}
