import { isContent, plays, type Clause, type Piece } from './reading.js';
import { isPause, isWord, type Tokens } from './text/tokens.js';

/** The mark that ends a clause here, if one does. The dots of "p.m." and of an address do not. */
function stopAt({ start, value, roles }: Piece, tokens: Tokens): string | undefined {
  const [token, next] = [tokens[start], tokens[start + 1]];
  if (!token || value || (roles.length > 0 && token.text !== '-')) return undefined;
  if (token.text === '-') return token.glued ? undefined : ',';
  if (token.text === '.' && next?.glued && isWord(next) && !next.capital) return undefined;
  return /^[,.;:!?\n]$/.test(token.text) ? token.text : undefined;
}

const opensClause = (piece: Piece): boolean =>
  plays(piece, 'and', 'joints', 'contrasts', 'conditions', 'questions');

function asks(pieces: Piece[]): boolean {
  const [first] = pieces;
  if (!plays(first, 'questions', 'questionVerbs')) return false;
  // "Is Friday okay?" and "is it possible on Friday" propose their value.
  const proposes =
    pieces.some(({ value }) => value) &&
    pieces.some((piece) => plays(piece, 'agreements')) &&
    !pieces.some(isContent);
  return !proposes;
}

/** Cuts at punctuation, and before the words that join clauses or start a question. */
export function clausesOf(pieces: readonly Piece[], tokens: Tokens): Clause[] {
  const clauses: Clause[] = [];
  let open: Piece[] = [];
  let continuesQuestion = false;

  const close = (stop = ','): void => {
    const [first, second] = open;
    if (first) {
      // "What's on Monday and Tuesday" and "tell me if it rains" go on asking; "what does it cost, I need three" does not.
      const startsAfresh =
        !plays(first, 'conditions') &&
        plays(opensClause(first) ? second : first, 'fillers', 'changes', 'yes', 'no');
      const goesOn = continuesQuestion && !startsAfresh;
      const previous = clauses.at(-1);
      // "Not sure if Friday works" is one doubt. The "hmm" of "hmm Friday" is none, nor the "wait" of "wait make it 3".
      const doubted =
        (plays(first, 'conditions') && previous?.end === first.start && previous.doubted) ||
        open.some(
          (piece, at) =>
            plays(piece, 'doubts') &&
            !plays(piece, 'fillers') &&
            !(plays(piece, 'corrections') && plays(open[at + 1], 'corrections')),
        );
      const end = open.at(-1)?.end ?? first.end;
      clauses.push({
        start: first.start,
        end,
        pieces: open,
        asks: goesOn || asks(open),
        negated: open.some((piece) => plays(piece, 'negations')),
        doubted,
        marked: stop === '?',
      });
    }
    continuesQuestion = stop === ',' && (clauses.at(-1)?.asks ?? false);
    open = [];
  };

  for (const piece of pieces) {
    const stop = stopAt(piece, tokens);
    if (stop) close(stop);
    else {
      // "What do I owe" is one question.
      const stillAsks = plays(piece, 'questions') && plays(open[0], 'questions');
      if (open.length > 0 && opensClause(piece) && !stillAsks) close();
      if (piece.value || piece.roles.length > 0 || !isPause(tokens[piece.start])) open.push(piece);
    }
  }
  close();
  return clauses;
}
