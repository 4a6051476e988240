import { isDayOnly } from '../calendar/time-parts.js';
import type { Words } from '../context.js';
import { isContent, isForeign, plays, type NumberValue, type Piece } from '../reading.js';
import { phrase } from '../text/phrases.js';
import { isWord, tokenOf, type Tokens } from '../text/tokens.js';
import { readOrdinal } from './numerals.js';
import { unitAt } from './quantity.js';

const MAX_NOUN_WORDS = 2;

interface Place {
  pieces: readonly Piece[];
  index: number;
  tokens: Tokens;
  wording: Words;
}

function nounAfter({ pieces, index, tokens }: Place): Piece[] {
  const following = pieces.slice(index + 1, index + 1 + MAX_NOUN_WORDS);
  const end = following.findIndex((piece) => !isContent(piece) || !isWord(tokens[piece.start]));
  return end < 0 ? following : following.slice(0, end);
}

/** Whether the words before the number name what it belongs to: "from pier 39", "the volume to 4". */
function hasOwner({ pieces, index, tokens, wording }: Place): boolean {
  const at = plays(pieces[index - 1], 'through') ? index - 2 : index - 1;
  const owner = pieces[at];
  if (!owner || !isForeign(owner) || unitAt(tokens, owner.start, wording)) return false;
  return plays(pieces[isForeign(pieces[at - 1]) ? at - 2 : at - 1], 'determiners', 'prepositions');
}

/** "That one", "the red one" and the "un" of "un problème" count nothing. */
function isPronoun(place: Place, noun: Piece[], counts: boolean): boolean {
  const { pieces, index, tokens, wording } = place;
  const { start = 0, end } = pieces[index] ?? {};
  if (phrase(wording.articles, tokens, start)?.end === end) return noun.length > 0 && !counts;
  if (phrase(wording.option, tokens, start)?.end !== end) return false;
  const [before, earlier] = [pieces[index - 1], pieces[index - 2]];
  // "The second" is still a day here, until it is settled.
  const rank = before?.value;
  if (noun.length > 0)
    return rank?.kind === 'ordinal' || (rank?.kind === 'when' && isDayOnly(rank.parts) && !counts);
  return (
    plays(before, 'determiners', 'agreements', 'questions') ||
    // Such as "the first", "the Friday" or an option's name.
    before?.value !== undefined ||
    (isContent(before) && plays(earlier, 'determiners'))
  );
}

/** Gives a number what it counts; or nothing, if it is part of a name, a fraction or a turn of phrase. */
export function counted(number: NumberValue, place: Place): NumberValue | undefined {
  const { pieces, index, tokens, wording } = place;
  const { start = 0, end = 0 } = pieces[index] ?? {};
  const noun = nounAfter(place);
  // "A party of 4" and "party 4" say what is counted before the number.
  const cue = [start - 2, start - 1]
    .map((at) => phrase(wording.units, tokens, at))
    .find((found, index) => found?.end === start && (index === 0 || noun.length === 0));
  const own = [end, ...noun.map((word) => word.start)].map((at) => unitAt(tokens, at, wording)).find(Boolean);
  const unit = number.unit ?? own?.value ?? cue?.value;

  // "221 Baker Street", "two thirds" and "3, cancel".
  const isName = noun.length === 2 && noun.every((word) => tokens[word.start]?.capital && !word.echo) && !own;
  const isFraction = !own && readOrdinal([tokenOf(tokens[end]?.text.replace(/s$/, '') ?? '')], 0, wording);
  const counts = own !== undefined || noun.some(({ echo }) => echo);
  const undone = plays(pieces[index + 1], 'stops') && index + 2 === pieces.length;
  if (isName || isFraction || undone || isPronoun(place, noun, counts)) return undefined;

  const describes =
    noun.length > 0
      ? plays(pieces[index - 1], 'determiners') && number.value < 100
      : !unit && hasOwner(place);
  return {
    ...number,
    noun: noun.map(({ word }) => word),
    unit,
    ...(describes && { describes: true }),
  };
}
