import { isForeign, plays, type Clause, type Piece, type Reading } from './reading.js';
import { phrase } from './text/phrases.js';

/**
 * What one clause says to a yes-or-no question. `yes` and `no` are said in so many words, and hold whatever follows
 * them. `agrees` and `declines` come from a clause that is about nothing else: "that sounds fine", "I don't need it".
 */
export type Stance = 'yes' | 'agrees' | 'no' | 'declines';

const isPreamble = (piece: Piece): boolean =>
  !plays(piece, 'yes', 'no', 'agreements', 'negations') &&
  plays(piece, 'fillers', 'and', 'joints', 'contrasts', 'corrections');

function plainWord(lead: Piece, next: Piece | undefined): 'yes' | 'no' | undefined {
  // The "si" of "si llueve" is an "if".
  if (plays(lead, 'yes')) return plays(lead, 'conditions') && isForeign(next) ? undefined : 'yes';
  // "Don't" says no to whatever comes next, which need not be what was asked.
  return plays(lead, 'no') && !(plays(lead, 'negations') && next) ? 'no' : undefined;
}

export function stanceOf(clause: Clause, reading: Reading): Stance | undefined {
  const { pieces, asks, marked } = clause;
  const [lead, next] = pieces.slice(pieces.findIndex((piece) => !isPreamble(piece)));
  if (!lead || asks || (marked && !next && reading.clauses.length === 1)) return undefined;
  const plain = plainWord(lead, next);
  if (plain) return plain;

  const refusals = pieces.filter((piece) => plays(piece, 'no', 'negations'));
  const agreement = pieces.find((piece) => plays(piece, 'agreements'));
  const foreign = pieces.filter(isForeign);
  if (refusals.length > 0) {
    // "Not bad" and "not no" are double negations.
    const double =
      refusals.length > 1 && refusals.some((piece, index) => piece.start === refusals[index - 1]?.end);
    const doubted = pieces.some((piece) => plays(piece, 'doubts') && !plays(piece, 'no'));
    const aboutElse =
      foreign.length > 0 || pieces.some((piece) => plays(piece, 'stops', 'yes') && !piece.echo);
    return double || doubted || aboutElse ? undefined : 'declines';
  }
  if (!agreement || pieces.some((piece) => plays(piece, 'hedges') && !plays(piece, 'fillers')))
    return undefined;
  // These are an answer whatever follows: "sure go ahead with the upgrade", "that is fine for my schedule".
  const appraises = phrase(reading.context.wording.appraisals, reading.tokens, clause.start) !== undefined;
  const opens = agreement === lead && (plays(next, 'agreements') || appraises);
  return foreign.length === 0 || opens ? 'agrees' : undefined;
}
