import { judge, objection, split, valuesOf, type AnswerContext, type Verdict } from './answer.js';
import { byLabel, hasQuantity, whichOne, withoutOptionWords } from './choice.js';
import { mentionsOf, type Mention, type Option } from './mentions.js';
import { longest, meaning, phrase, skip, type Reader } from './phrases.js';
import type { Tokens } from './tokens.js';

type Term = Mention | 'all' | 'none' | 'except' | 'through';

/** "1,3" and "1-3" are lists here, unless a label is written so. */
function separate(tokens: Tokens, options: readonly Option[]): Tokens {
  return tokens.flatMap((token) =>
    /^\d+([,-]\d+){1,49}$/.test(token.text) && !options.some(({ label }) => label.includes(token.text))
      ? token.text.split(/\b/).map((text) => ({ ...token, text, glued: false }))
      : token,
  );
}

function termsOf(options: readonly Option[], context: AnswerContext): Reader<Term> {
  const { wording } = context;
  const mention = mentionsOf(options, context);
  let mentionEnd: number | undefined;
  return (tokens, at) => {
    const through = at === mentionEnd ? phrase(wording.through, tokens, at) : undefined;
    const range = through && mention(tokens, skip(wording.fillers, tokens, through.end));
    const named = mention(tokens, at);
    mentionEnd = named?.end;
    const all = phrase(wording.all, tokens, at);
    const count = all && mention(tokens, all.end);
    return longest<Term>(
      named,
      // "All three".
      meaning(
        count?.value.by === 'number' && count.value.fits[0] === options.length - 1 ? count : all,
        'all',
      ),
      meaning(phrase(wording.none, tokens, at), 'none'),
      meaning(phrase(wording.except, tokens, at), 'except'),
      meaning(range ? through : undefined, 'through'),
    );
  };
}

/** The indexes that a list with ranges names, or `undefined` if it is no such list. */
function indexesIn(terms: Term[]): number[] | undefined {
  const indexes: number[] = [];
  for (const [at, term] of terms.entries()) {
    if (typeof term === 'object') {
      indexes.push(...term.fits);
      continue;
    }
    const [from, to] = [terms[at - 1], terms[at + 1]].map((end) =>
      typeof end === 'object' ? end.fits[0] : undefined,
    );
    if (term !== 'through' || from === undefined || to === undefined || from > to) return undefined;
    for (let index = from; index < to; index++) indexes.push(index);
  }
  return indexes;
}

function selection(terms: Term[]): ((index: number) => boolean) | undefined {
  const [first, second, ...rest] = terms;
  if (second === undefined && (first === 'all' || first === 'none')) return () => first === 'all';
  const allExcept = first === 'all' && second === 'except' && rest.length > 0;
  const indexes = indexesIn(allExcept ? rest : terms);
  return indexes && ((index) => indexes.includes(index) !== allExcept);
}

/** The values come in the order of the options, each once. */
export function judgeMultiChoice<Value>(
  text: string,
  options: readonly Option<Value>[],
  context: AnswerContext,
): Verdict<Value[]> {
  const clicked = byLabel(text, options);
  if (clicked) return { value: [clicked.value] };

  return judge(text, context, context.wording.needChoice, (whole, context) => {
    const { wording } = context;
    const tokens = separate(whole, options);
    const pieces = withoutOptionWords(split(tokens, termsOf(options, context), context), tokens, context);
    const terms = valuesOf(pieces);
    if (terms.length === 0) return undefined;
    const refused = objection(pieces, wording, wording.needChoice);
    if (refused) return refused;

    const unclear = terms.find((term) => typeof term === 'object' && term.fits.length !== 1);
    if (typeof unclear === 'object') return whichOne(unclear.fits, options, context);
    const selected = hasQuantity(pieces) ? undefined : selection(terms);
    if (!selected) return { problem: wording.needChoice };
    return { value: options.filter((_, index) => selected(index)).map(({ value }) => value) };
  });
}
