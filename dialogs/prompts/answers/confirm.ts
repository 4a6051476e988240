import { has, judge, split, valuesOf, type AnswerContext, type Piece, type Verdict } from './answer.js';
import { longest, meaning, phrase, type Reader } from './phrases.js';
import { isPause, isWord, type Tokens } from './tokens.js';

type Stance = 'yes' | 'agreement' | 'no';

const stances =
  ({ wording }: AnswerContext): Reader<Stance> =>
  (tokens, at) => {
    const agreement = phrase(wording.agreements, tokens, at);
    const found = longest<Stance>(
      meaning(phrase(wording.yes, tokens, at), 'yes'),
      meaning(agreement, 'agreement'),
      // "Definitely wrong".
      meaning(
        agreement && isWord(tokens[at]) && !phrase(wording.negations, tokens, agreement.end)
          ? phrase(wording.no, tokens, agreement.end)
          : undefined,
        'no',
      ),
      meaning(phrase(wording.no, tokens, at), 'no'),
    );
    // "y" and "n" are answers only on their own.
    const letter = found?.end === at + 1 && /^[a-z]$/.test(tokens[at]?.text ?? '');
    return letter && tokens.filter(isWord).length > 1 ? undefined : found;
  };

/** Whether unknown words only spell out a plain yes or no that came first: "no, keep it", but not "no one came". */
function elaborates(pieces: Piece<Stance>[], tokens: Tokens, { wording }: AnswerContext): boolean {
  const lead = pieces.find(({ role }) => role !== 'filler');
  if (lead?.role !== 'value' || lead.value === 'agreement') return false;
  const unknown = pieces.filter(({ role }) => role === 'unknown').map(({ start }) => start);
  if (!unknown.every((at) => isWord(tokens[at]))) return false;
  const paused = isPause(tokens[lead.end]);
  if (lead.value === 'no') return paused && unknown.length <= 4;

  // "Yes, tomorrow" agrees to something else than was asked.
  const qualifies = (at: number): unknown =>
    phrase(wording.stops, tokens, at) ??
    phrase(wording.days, tokens, at) ??
    phrase(wording.weekdays, tokens, at);
  if (unknown.some(qualifies)) return false;
  // With no pause, only as much as "yes send it".
  return paused
    ? unknown.length <= 2
    : unknown.length === 1 && unknown[0] === tokens.findLastIndex(isWord) - 1;
}

/** "No, delete it" in answer to "Delete it?" says both. */
function takesBackNo(pieces: Piece<Stance>[], tokens: Tokens): boolean {
  const [lead, ...rest] = pieces.filter(({ role }) => role !== 'filler');
  return rest.length > 0 && rest.every(({ role }) => role === 'echo') && isPause(tokens[lead?.end ?? 0]);
}

export function judgeConfirm(text: string, context: AnswerContext): Verdict<boolean> {
  const { yesLabel, noLabel, needYesOrNo, unsure } = context.wording;
  if (text === yesLabel || text === noLabel) return { value: text === yesLabel };

  const unstretched = text.replace(/(\p{L})\1{2,}/gu, '$1');
  return judge<boolean>(unstretched, context, needYesOrNo, (tokens, context) => {
    const pieces = split(tokens, stances(context), context);
    const said = new Set(valuesOf(pieces).map((stance) => stance !== 'no'));
    if (said.size === 0) return undefined;
    if (has(pieces, 'doubt') || said.size > 1) return { problem: `${unsure} ${needYesOrNo}` };

    const value = said.has(true);
    const negatedFirst =
      pieces.find(({ role }) => role === 'negation' || role === 'value')?.role === 'negation';
    const contradicted = value ? has(pieces, 'negation') : negatedFirst || takesBackNo(pieces, tokens);
    const offTopic = has(pieces, 'unknown') && !elaborates(pieces, tokens, context);
    return contradicted || offTopic ? { problem: needYesOrNo } : { value };
  });
}
