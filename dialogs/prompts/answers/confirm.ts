import {
  has,
  isContent,
  isEcho,
  isForeign,
  plays,
  type Clause,
  type Finding,
  type Piece,
  type Reading,
} from '../../../recognizers/reader/reading.js';
import { rolesAt } from '../../../recognizers/reader/roles.js';
import { stanceOf, type Stance } from '../../../recognizers/reader/stance.js';
import { phrase } from '../../../recognizers/reader/text/phrases.js';
import { isFormOf, stem } from '../../../recognizers/reader/text/stems.js';
import { isWord, tokenize, tokenOf } from '../../../recognizers/reader/text/tokens.js';
import { readAnswer, type AnswerContext, type Verdict } from './answer.js';
import { answerOf } from './decide.js';

interface Said {
  clause: Clause;
  stance?: Stance;
}

/** The verb of the question's last sentence: the "delete" of "Shall I delete it?". None if that sentence is negative. */
function actionAsked({ context: { question = '', wording } }: Reading): string | undefined {
  const tokens = tokenize(/[^.!?\n]*\?(?=[^?]*$)/.exec(question.slice(-300))?.[0] ?? '');
  let verb: string | undefined;
  for (let at = 0; at < tokens.length;) {
    const known = rolesAt(tokens, at, wording);
    if (known?.value.some((role) => role === 'negations' || role === 'or')) return undefined;
    if (!known && isWord(tokens[at])) verb ??= tokens[at]?.text;
    at = known?.end ?? at + 1;
  }
  return verb;
}

/** Whether the clause takes up an offer to get something, in any words for that: "I need tickets", "please reserve it". */
function takesOffer({ pieces }: Clause, reading: Reading): boolean {
  const { tokens, context } = reading;
  const { acquiring, wishes } = context.wording;
  const acquires = (piece: Piece): boolean => phrase(acquiring, tokens, piece.start) !== undefined;
  const first = pieces.find(isContent);
  const lead = first && pieces.findLast((piece) => piece.end <= first.start && !plays(piece, 'determiners'));
  // Neither "I have a reservation" nor "the booking" asks for one.
  const wanted = lead && phrase(wishes, tokens, lead.start) !== undefined;
  const isVerb =
    first && acquires(first) && !plays(pieces[pieces.indexOf(first) - 1], 'determiners') && !first.echo;
  return (
    Boolean(wanted || isVerb) &&
    pieces.every((piece) => !isForeign(piece) || acquires(piece)) &&
    phrase(acquiring, [tokenOf(actionAsked(reading) ?? '')], 0) !== undefined
  );
}

/** Whether the clause is an order to do what was asked, and nothing else: "please delete it". */
function orders(clause: Clause, reading: Reading): boolean {
  const { pieces, asks, marked } = clause;
  const at = pieces.findIndex(isContent);
  const verb = pieces[at]?.word;
  const plain = pieces.every(
    (piece) => isContent(piece) || (plays(piece, 'fillers', 'and', 'agreements') && !plays(piece, 'hedges')),
  );
  // Neither "delete it?" nor "I deleted it" is an order.
  if (asks || !plain || verb === undefined || (marked && at === 0)) return false;
  if (takesOffer(clause, reading)) return true;
  if (pieces.some(isForeign) || plays(pieces[at - 1], 'determiners')) return false;
  const action = actionAsked(reading) ?? '';
  return verb.length <= action.length && isFormOf(verb, [stem(action)]);
}

/** The values that the message puts forward and the question does not have: it speaks of another plan. */
function newValues(reading: Reading): Finding[] {
  const { findings, tokens, context } = reading;
  const stated = findings.filter(({ kind, clause }) => kind !== 'ordinal' && !clause.asks);
  if (stated.length === 0) return [];
  const shown = readAnswer(context.question?.slice(-600) ?? '', {
    ...(context as AnswerContext),
    question: undefined,
  });
  const shownWords = new Set(shown.tokens.map(({ text }) => text));
  return stated.filter((finding) =>
    finding.kind === 'number'
      ? !shown.findings.some((other) => other.kind === 'number' && other.value === finding.value)
      : !tokens
          .slice(finding.start, finding.end)
          .every(
            ({ text }, at) => shownWords.has(text) || rolesAt(tokens, finding.start + at, context.wording),
          ),
  );
}

/** Whether the rest of the message takes a yes back, or makes it a yes to something else than was asked. */
function qualifies(said: Said[], reading: Reading): boolean {
  const stated = said.filter(({ clause }) => !clause.asks);
  // "Ok, add milk" may only be a new subject.
  const onlyAcknowledged = said.every(
    ({ clause, stance }) =>
      !stance ||
      (plays(clause.pieces[0], 'acknowledgements') &&
        !has(clause, 'yes') &&
        clause.pieces.filter((piece) => plays(piece, 'agreements')).length === 1),
  );
  // And so may "ok what's the time", which runs straight on.
  const runsOn = reading.clauses.some(
    (clause, index) =>
      clause.asks && clause.start === reading.clauses[index - 1]?.end && !plays(clause.pieces[0], 'and'),
  );
  return (
    (onlyAcknowledged && runsOn && said[1]?.clause.asks === true) ||
    newValues(reading).length > 0 ||
    stated.some(({ clause, stance }) => {
      const foreign = clause.pieces.some(isForeign);
      const refuses =
        has(clause, 'no', 'negations') && (stance !== undefined || !foreign || clause.pieces.some(isEcho));
      const stops = clause.pieces.some((piece) => plays(piece, 'stops') && !piece.echo);
      // A "but" alone leads up to a question.
      const depends = has(clause, 'contrasts', 'conditions') && stance !== 'yes' && clause.pieces.length > 1;
      const saysMore = (foreign || (!stance && clause.pieces.length > 3)) && !orders(clause, reading);
      const movesOn = onlyAcknowledged && saysMore && !clause.marked;
      return refuses || stops || depends || movesOn || clause.doubted;
    })
  );
}

/** Whether the message asks for something else in place of what was offered: "actually, make it three". */
function asksForChange(reading: Reading): boolean {
  const { clauses, context } = reading;
  const stated = clauses.filter(({ asks }) => !asks);
  const cues = stated.flatMap(({ pieces }) =>
    pieces.filter((piece) => plays(piece, 'changes') && !piece.echo),
  );
  const onSubject = stated.some(({ pieces }) => pieces.some(isEcho));
  const strong = cues.some((piece) => !plays(piece, 'fillers') || plays(piece, 'corrections'));
  return (
    context.question !== undefined &&
    cues.length > 0 &&
    (newValues(reading).length > 0 ||
      (strong && onSubject && stated.some(({ pieces }) => pieces.some(isForeign))))
  );
}

function decide(reading: Reading): { value: boolean; used: Clause[] } | 'unsure' | undefined {
  const said: Said[] = reading.clauses.map((clause) => ({ clause, stance: stanceOf(clause, reading) }));
  const taking = (...stances: Stance[]): Clause[] =>
    said.filter(({ stance }) => stance && stances.includes(stance)).map(({ clause }) => clause);
  const [yes, no] = [taking('yes', 'agrees'), taking('no', 'declines')];
  const first = said.find(({ stance }) => stance)?.stance;
  const ordered = reading.clauses.filter((clause) => orders(clause, reading));

  if (first === 'no' || first === 'declines') {
    // "No, delete it" in answer to "Delete it?" says both.
    const both =
      ordered.length > 0 ||
      reading.clauses.some((clause) =>
        clause.pieces.some((piece) => plays(piece, 'yes') && !plays(piece, 'and', 'conditions')),
      );
    return both ? 'unsure' : { value: false, used: no };
  }
  // "Yes, but not now" ends on its no.
  if (first && no.some((clause) => has(clause, 'contrasts'))) return { value: false, used: [...yes, ...no] };
  if (first || ordered.length > 0)
    return qualifies(said, reading) ? 'unsure' : { value: true, used: [...yes, ...ordered] };
  if (asksForChange(reading)) return { value: false, used: [] };
  return reading.clauses.some((clause) => !clause.asks && (clause.doubted || has(clause, 'hedges')))
    ? 'unsure'
    : undefined;
}

export function judgeConfirm(text: string, context: AnswerContext): Verdict<boolean> {
  const { yesLabel, noLabel, needYesOrNo, unsure } = context.wording;
  if (text === yesLabel || text === noLabel) return { value: text === yesLabel };

  const reading = readAnswer(text.replace(/(\p{L})\1{2,}/gu, '$1'), context);
  const decided = decide(reading);
  if (typeof decided !== 'object') return { problem: decided ? `${unsure} ${needYesOrNo}` : needYesOrNo };
  const { value, used } = decided;
  // With no yes or no in it, the message may as well be a request of its own.
  return used.length === 0 ? { value, wordy: true } : answerOf(value, reading, used);
}

/** Whether the whole text is an order to do what the question offers: "just book it" after "Shall I book it?". */
export function ordersIt(text: string, context: AnswerContext): boolean {
  const reading = readAnswer(text, context);
  const [last, ...earlier] = reading.clauses.toReversed();
  const bare = earlier.every(({ pieces }) => !pieces.some((piece) => piece.value ?? isContent(piece)));
  return last !== undefined && last.pieces.length > 1 && bare && orders(last, reading);
}
