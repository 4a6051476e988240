import { isDayOnly, readTimePart } from './calendar/time-parts.js';
import type { ReadingContext } from './context.js';
import { readOrdinal } from './numbers/numerals.js';
import { readQuantity } from './numbers/quantity.js';
import { mentionsOf } from './options/mentions.js';
import type { Option } from './options/names.js';
import type { Piece, Stretch, Value } from './reading.js';
import { rolesAt } from './roles.js';
import { longest, phrase, type Found } from './text/phrases.js';
import { isFormOf, stemsOf } from './text/stems.js';
import { isPossessive, isWord, questionWords, type Tokens } from './text/tokens.js';

/** What the caller is after. It settles only words that can be read in two ways: "the second", "2.5", "7". */
export interface Wanted {
  expects?: 'number' | 'day' | 'clock' | 'option';
  /** A day that only describes a thing is found too: "today's news". */
  describing?: true;
  /** Names to look for. When an option is expected, its place in this list counts too. */
  options?: readonly Option[];
  /** What the caller knows to be names, such as a recognizer's entities. */
  names?: readonly (Stretch & { of: string })[];
}

type ValueReader = (at: number) => Found<Value> | undefined;

function valueReader(
  tokens: Tokens,
  context: ReadingContext,
  { expects, options, names }: Wanted,
): ValueReader {
  const { wording } = context;
  const mention = options?.length ? mentionsOf(options, context, expects === 'option') : undefined;

  const whenAt: ValueReader = (at) => {
    const found = readTimePart(tokens, at, context);
    if (!found) return undefined;
    // "The second" is a place in the list and "the 1" a number, unless it is "on the second".
    const counts =
      expects === 'option' || (expects === 'number' && /^[\d.]+$/.test(tokens[found.end - 1]?.text ?? ''));
    if (counts && isDayOnly(found.value) && !phrase(wording.dateFillers, tokens, at - 1)) return undefined;
    // An option called "Monday" must not vanish inside "next Monday".
    for (let inner = at + 1; expects === 'option' && inner < found.end; inner++) {
      const name = mention?.(tokens, inner);
      if (name?.value.by === 'name' && isWord(tokens[name.end - 1])) return undefined;
    }
    return { value: { kind: 'when', parts: found.value }, end: found.end };
  };

  const readAt: ValueReader = (at) => {
    const name = names?.find(({ from }) => from === tokens[at]?.from);
    if (name)
      return {
        value: { kind: 'name', of: name.of },
        end: tokens.findLastIndex(({ from }) => from < name.to) + 1,
      };
    const named = mention?.(tokens, at);
    const option = named && { value: { kind: 'option' as const, ...named.value }, end: named.end };
    const rank = readOrdinal(tokens, at, wording);
    const ordinal = rank && { value: { kind: 'ordinal' as const, value: rank.value }, end: rank.end };
    const [when, number] = [whenAt(at), readQuantity(tokens, at, context)];
    const isNumber =
      number && !Number.isNaN(number.value.value) && !(when?.value.kind === 'when' && when.value.parts.clock);
    const numberFirst =
      isNumber && (expects === 'number' || (expects !== 'day' && !tokens[at]?.text.includes('/')));
    return longest<Value>(option, ...(numberFirst ? [number, when] : [when, number]), ordinal);
  };

  const known = new Map<number, Found<Value> | undefined>();
  return (at) => (known.has(at) ? known.get(at) : known.set(at, readAt(at)).get(at));
}

/** Takes the longest reading at each point; a value wins a tie. */
export function scan(tokens: Tokens, context: ReadingContext, wanted: Wanted): Piece[] {
  const valueAt = valueReader(tokens, context, wanted);
  const asked = stemsOf(questionWords(context.question));
  const pieces: Piece[] = [];

  const pieceAt = (start: number): Piece => {
    const word = tokens[start]?.text ?? '';
    const own = { start, word, echo: isWord(tokens[start]) && isFormOf(word, asked), roles: [] };
    // The "night" of "1 night" is what is counted, and no time of day.
    const unit = pieces.at(-1)?.value?.kind === 'number' && phrase(context.wording.durations, tokens, start);
    if (unit) return { ...own, end: unit.end };

    const found = valueAt(start);
    let known = rolesAt(tokens, start, context.wording);
    // A phrase must not take the start of a value, as "is at" would from "it is at 3".
    for (let inner = start + 1; known && inner < known.end; inner++) {
      if ((valueAt(inner)?.end ?? 0) > known.end || valueAt(inner)?.value.kind === 'name')
        known = rolesAt(tokens.slice(0, inner), start, context.wording);
    }
    if (found && (found.end >= (known?.end ?? 0) || found.value.kind === 'name')) return { ...own, ...found };
    return {
      ...own,
      end: known?.end ?? start + (isPossessive(tokens, start) ? 2 : 1),
      roles: known?.value ?? [],
    };
  };

  for (let start = 0; start < tokens.length; start = pieces.at(-1)?.end ?? Infinity)
    pieces.push(pieceAt(start));
  return pieces;
}
