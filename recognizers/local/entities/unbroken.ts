import { withDescendants } from '../../with-descendants.js';
import { hashText } from '../text/hash.js';
import { contains, overlaps, type Span, type Token } from '../text/tokenize.js';
import type { Sentence, LabelledSentence } from './token-features.js';

// The tokenizer splits at every mark, so "john.doe@acme.com" is seven tokens and an entity could end at any
// of them. The tagger therefore reads such a run as one token, which it can only take or leave whole. A model
// whose labels do cut a kind of run, such as the day and the month of "3/11", keeps that kind in pieces.

const LETTER = '\\p{sc=Latin}\\p{sc=Cyrillic}\\p{sc=Greek}\\p{M}';
const ALNUM = `${LETTER}\\d`;
const HOST = `[${ALNUM}-]+(?:\\.[${ALNUM}-]+)*`;
/** Up to the next space, less the marks that end the sentence around it. */
const PATH = `[!#-~${LETTER}]*[${ALNUM}/=#]`;
const ENDINGS =
  'com|org|net|edu|gov|io|dev|app|ai|co|uk|de|fr|nl|eu|pdf|docx?|xlsx?|pptx?|txt|csv|png|jpe?g|zip|js';
const NUMBER = `\\d+(?:[.:/]\\d+|,\\d{3}(?!\\d))*(?:,\\d{1,2}(?![\\d,]))?`;
const SHORT_WORDS = 'mr|mrs|ms|dr|prof|st|mt|jr|sr|sra|mme|inc|ltd|corp|dept|ave|blvd|approx|vs|etc|nr';
const QUOTES = ['""', '“”', '„“', '«»', '»«', '「」', '『』', '``'].map(
  ([open, close]) => `${open}[^${close}\\n]+${close}`,
);

/** In order of precedence. None begins or ends within a word. */
const RUNS = Object.entries({
  // A single quote may be an apostrophe, which has a letter after it.
  quote: `${QUOTES.join('|')}|['‘](?=\\S)(?:[^'‘’\\n]|['’](?=\\p{L}))+(?<=\\S)['’]`,
  address: `[${ALNUM}_][${ALNUM}_.+'-]*@${HOST}|(?:[a-z]+://|www\\.)${PATH}|${HOST}\\.(?:${ENDINGS})(?:[/:?]${PATH})?`,
  amount: `\\p{Sc}${NUMBER}(?:k|m|bn)?|${NUMBER}[\\p{Sc}%]`,
  version: `v\\d+(?:\\.[\\dx]+)+(?:-[a-z]+(?:\\.?\\d+)?)?|\\d+(?:\\.[\\dx]+){2,}(?:-[a-z]+(?:\\.?\\d+)?)?`,
  number: `(?<!\\d,)${NUMBER}(?:[ap]m)?`,
  abbreviation: `(?:ph|[${LETTER}])(?:\\.[${LETTER}])+\\.?|(?:${SHORT_WORDS})\\.`,
}).map(([kind, source]) => ({
  kind,
  regex: new RegExp(`(?<![${ALNUM}])(?:${source})(?![${ALNUM}])`, 'giu'),
}));

interface Run extends Span {
  kind: string;
  tokens: Token[];
}

function findRuns({ text, tokens }: Sentence, kinds: Set<string>, scope?: Span): Run[] {
  // Every kind of run has a digit or a mark, and most sentences have neither.
  if (tokens.every(({ kind }) => kind === 'word')) return [];
  const inScope = tokens.filter((token) => !scope || overlaps(scope, token));
  const runs: Run[] = [];
  for (const { kind, regex } of RUNS.filter((each) => kinds.has(each.kind))) {
    for (const match of text.matchAll(regex)) {
      const span = { start: match.index, end: match.index + match[0].length };
      const inside = tokens.filter((token) => contains(span, token));
      // Quotes around all that is being tagged, a message or a parent entity, set nothing apart.
      if (kind === 'quote' && (inside.length < 3 || inScope.every((token) => contains(span, token))))
        continue;
      if (inside.length > 1 && !runs.some((run) => overlaps(run, span)))
        runs.push({ ...span, kind, tokens: inside });
    }
  }
  return runs;
}

/** The kinds of run that the labels leave whole more often than they cut them. */
export function unbrokenKinds(sentences: LabelledSentence[]): Set<string> {
  const isKeptWhole = (kind: string): boolean => {
    let lead = 0;
    for (const sentence of sentences) {
      const labels = sentence.entities.flatMap(withDescendants);
      for (const run of findRuns(sentence, new Set([kind]))) {
        const touching = labels.filter((label) => overlaps(label, run));
        const words = run.tokens.filter((token) => token.kind !== 'punctuation');
        const isWhole = touching.every((label) => words.every((word) => overlaps(label, word)));
        if (touching.length > 0) lead += isWhole ? 1 : -1;
      }
    }
    return lead >= 0;
  };
  return new Set(RUNS.map(({ kind }) => kind).filter(isKeptWhole));
}

interface JoinedToken extends Token {
  /** What stands between the marks, if the token is a quotation. */
  quoted?: Span;
}

function asToken({ kind, start, end, tokens }: Run): JoinedToken {
  const own = kind === 'quote' ? tokens.slice(1, -1) : tokens;
  const text = own.map((token) => token.text).join('');
  return {
    start,
    end,
    text,
    hash: hashText(text),
    kind: kind === 'number' || kind === 'amount' ? 'number' : 'word',
    ...(kind === 'quote' && { quoted: { start: own[0]?.start ?? start, end: own.at(-1)?.end ?? end } }),
  };
}

/** The sentence with one token for each run. A clue about a part of a run says nothing of the whole, and goes. */
export function joinRuns<T extends Sentence>(
  sentence: T,
  kinds: Set<string>,
  scope?: Span,
): Omit<T, 'tokens'> & { tokens: JoinedToken[] } {
  const runs = findRuns(sentence, kinds, scope);
  const tokens = sentence.tokens.flatMap((token) => {
    const run = runs.find((each) => contains(each, token));
    if (!run) return token;
    return run.tokens[0] === token ? asToken(run) : [];
  });
  const isAboutPart = (hint: Span, run: Run): boolean =>
    contains(run, hint) && run.tokens.some((token) => token.kind !== 'punctuation' && !overlaps(hint, token));
  const hints = sentence.hints.filter((hint) => !runs.some((run) => isAboutPart(hint, run)));
  return { ...sentence, tokens, hints };
}

/** Each quotation with its marks. */
export const findQuotations = (sentence: Sentence): Span[] => findRuns(sentence, new Set(['quote']));
