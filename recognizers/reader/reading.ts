import type { TimeParts } from './calendar/time-parts.js';
import type { ReadingContext } from './context.js';
import type { Mention } from './options/mentions.js';
import type { Role } from './roles.js';
import type { Tokens } from './text/tokens.js';
import type { Unit } from './vocabulary.js';

/** Positions count tokens, and `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A part of the text as it was typed, in UTF-16 offsets. */
export interface Stretch {
  from: number;
  to: number;
}

export interface NumberValue {
  kind: 'number';
  /** `NaN` for digits that the locale would not write. */
  value: number;
  /** The words after it that say what is counted. */
  noun: string[];
  unit?: Unit;
  /** It describes a thing, and is no amount of it: "a 6 sided die", "turn the volume to 4". */
  describes?: true;
}

export type Value =
  | NumberValue
  | { kind: 'ordinal'; value: number }
  | { kind: 'name'; of: string }
  | { kind: 'when'; parts: TimeParts }
  | ({ kind: 'option' } & Mention);

/** A value, a phrase of the vocabulary, or one other token. Every token is in exactly one piece. */
export interface Piece extends Span {
  /** The text of its first token. */
  word: string;
  value?: Value;
  roles: readonly Role[];
  /** The question has this word too. */
  echo: boolean;
}

export interface Clause extends Span {
  /** Without the punctuation that ends it. */
  pieces: Piece[];
  /** It wants information, so a value in it answers nothing: "what's due tomorrow?". */
  asks: boolean;
  /** It has a negation. Two do not cancel out: "I can't do Friday too busy" refuses twice. */
  negated: boolean;
  /** It leaves the matter open: "not sure about Friday". */
  doubted: boolean;
  /** It ends in a question mark, as a polite answer may too: "can we make it Friday?". */
  marked: boolean;
}

/** What the words around a value do to it. */
export interface Governors {
  negated?: true;
  /** A later value replaces it. */
  corrected?: true;
  /** It is a limit, and not the value itself. */
  bound?: true;
  repeats?: true;
  /** It is one of several that "or" joins. */
  alternative?: true;
  range?: 'from' | 'to';
}

export type Finding<Kind extends Value['kind'] = Value['kind']> = Extract<Value, { kind: Kind }> &
  Span &
  Governors & { clause: Clause };

export interface Reading {
  text: string;
  tokens: Tokens;
  context: ReadingContext;
  pieces: Piece[];
  clauses: Clause[];
  findings: Finding[];
}

export const plays = (piece: Piece | undefined, ...roles: Role[]): boolean =>
  piece !== undefined && roles.some((role) => piece.roles.includes(role));

/** Whether any piece of the clause, or of the whole reading, plays one of the roles. */
export const has = ({ pieces }: Pick<Clause, 'pieces'>, ...roles: Role[]): boolean =>
  pieces.some((piece) => plays(piece, ...roles));

/** A word that carries the subject of the message, as far as we can tell: it is in none of the lists. */
export const isContent = (piece: Piece | undefined): boolean =>
  piece !== undefined && !piece.value && piece.roles.length === 0 && /^[\p{L}\d]/u.test(piece.word);

/** Whether a word after a value may be what that describes: the "flight" of "the first flight", or a "date". */
export const isNoun = (piece: Piece | undefined): boolean =>
  isContent(piece) || (plays(piece, 'dateFillers') && !plays(piece, 'prepositions', 'through'));

/** A word of content that the question does not have. */
export const isForeign = (piece: Piece | undefined): boolean => isContent(piece) && !piece?.echo;

/** A word of content that the question has too. */
export const isEcho = (piece: Piece | undefined): boolean => isContent(piece) && piece?.echo === true;

/** Where a clause starts, after the "and" or "but" that leads it. */
export const startOf = ({ pieces, end }: Clause): number =>
  pieces.find((piece) => !plays(piece, 'and', 'joints', 'contrasts'))?.start ?? end;

export const findingsOf = <Kind extends Value['kind']>({ findings }: Reading, kind: Kind): Finding<Kind>[] =>
  findings.filter((finding): finding is Finding<Kind> => finding.kind === kind);

export const stretchOf = ({ tokens }: Reading, { start, end }: Span): Stretch => ({
  from: tokens[start]?.from ?? 0,
  to: tokens[end - 1]?.to ?? 0,
});

/** The words of a span as they were typed. */
export function textAt(reading: Reading, span: Span): string {
  const { from, to } = stretchOf(reading, span);
  return span.start < span.end ? reading.text.slice(from, to) : '';
}

export const pieceBefore = ({ clause, start }: Finding): Piece | undefined =>
  clause.pieces.find(({ end }) => end === start);
export const pieceAfter = ({ clause, end }: Finding): Piece | undefined =>
  clause.pieces.find(({ start }) => start === end);
