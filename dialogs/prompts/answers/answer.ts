import { conventionsOf } from '../../../recognizers/prebuilt/conventions.js';
import { promptWording, type PromptWording } from '../wording.js';
import { longest, meaning, phrase, type Reader } from './phrases.js';
import { isPause, isWord, tokenize, type Token, type Tokens } from './tokens.js';

export interface AnswerContext {
  locale: string;
  timeZone: string;
  now: Date;
  wording: PromptWording;
  /** An answer may repeat its words: "When do you fly?" "I fly on Friday." */
  question?: string;
}

export interface Problem {
  /** Markdown for the user. */
  problem: string;
  /** What was understood, for the next answer to complete. */
  partial?: string;
  /** The answer was understood but is not allowed, so a retry message must not hide the reason. */
  refused?: boolean;
}

export type Verdict<Value> = { value: Value; partial?: string } | Problem;

type Role = 'doubt' | 'negation' | 'filler' | 'echo' | 'unknown';

/** A stretch of the answer: a value, or words that play another role. */
export type Piece<Value> = { start: number; end: number } & (
  { role: 'value'; value: Value } | { role: Role }
);

/** No answer takes this long to say, and the limits bound the work. */
const limit = { characters: 1000, tokens: 100 };

export function roleAt(
  tokens: Tokens,
  at: number,
  wording: PromptWording,
): { value: Role; end: number } | undefined {
  const sign = { value: true, end: at + 1 };
  return longest<Role>(
    meaning(tokens[at]?.text === '?' ? sign : phrase(wording.doubts, tokens, at), 'doubt'),
    meaning(phrase(wording.negations, tokens, at), 'negation'),
    // "At 3" is a time, whatever was asked.
    meaning(phrase(wording.at, tokens, at), 'unknown'),
    ...[wording.fillers, wording.and, wording.yes, wording.agreements].map((phrases) =>
      meaning(phrase(phrases, tokens, at), 'filler'),
    ),
    meaning(isPause(tokens[at]) ? sign : undefined, 'filler'),
  );
}

const none: readonly string[] = [];

const stem = (token: Token | undefined): string | undefined =>
  token?.text.replace(/(?<=...)(e?s|e?n|e)$/, '');

/** Accounts for every token, taking the longest reading at each point; a value wins a tie. */
export function split<Value>(
  tokens: Tokens,
  read: Reader<Value>,
  { wording, question = '' }: AnswerContext,
  moreFillers: readonly string[] = none,
): Piece<Value>[] {
  const pieces: Piece<Value>[] = [];
  let asked: Set<string | undefined> | undefined;
  for (let start = 0; start < tokens.length; start = pieces.at(-1)?.end ?? Infinity) {
    const found = read(tokens, start);
    const other = longest<Role>(
      meaning(phrase(moreFillers, tokens, start), 'filler'),
      roleAt(tokens, start, wording),
    );
    if (found && found.end >= (other?.end ?? 0)) pieces.push({ role: 'value', start, ...found });
    else if (other) pieces.push({ role: other.value, start, end: other.end });
    else {
      asked ??= new Set(tokenize(question).filter(isWord).map(stem));
      pieces.push({ role: asked.has(stem(tokens[start])) ? 'echo' : 'unknown', start, end: start + 1 });
    }
  }
  return pieces;
}

export const valuesOf = <Value>(pieces: Piece<Value>[]): Value[] =>
  pieces.flatMap((piece) => (piece.role === 'value' ? [piece.value] : []));

export const has = (pieces: Piece<unknown>[], role: Role): boolean =>
  pieces.some((piece) => piece.role === role);

/** Why the words around the values forbid taking them, if they do. */
export function objection(
  pieces: Piece<unknown>[],
  wording: PromptWording,
  need: string,
): { problem: string } | undefined {
  if (has(pieces, 'doubt')) return { problem: `${wording.unsure} ${need}` };
  if (has(pieces, 'negation')) return { problem: wording.negated };
  return has(pieces, 'unknown') ? { problem: need } : undefined;
}

/**
 * Runs a judge, which gives `undefined` when it sees no value at all. English is tried next, because the locale
 * is that of the person's app and need not be the language they write in.
 */
export function judge<Value>(
  text: string,
  context: AnswerContext,
  need: string,
  attempt: (tokens: Tokens, context: AnswerContext) => Verdict<Value> | undefined,
): Verdict<Value> {
  const tokens = text.length > limit.characters ? undefined : tokenize(text);
  if (!tokens || tokens.length > limit.tokens) return { problem: need };
  const verdict = attempt(tokens, context);
  if (verdict || conventionsOf(context.locale).language === 'en') return verdict ?? { problem: need };
  const english = attempt(tokens, { ...context, wording: promptWording.en });
  return english && 'value' in english ? english : { problem: need };
}
