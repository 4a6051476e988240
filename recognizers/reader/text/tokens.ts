import { withAsciiDigits } from '../../prebuilt/conventions.js';

export interface Token {
  /** A word in lower case without accents, digits with the marks between them, or one other sign. */
  text: string;
  /** No space comes before it. */
  glued: boolean;
  capital: boolean;
  /** Where it stands in the text as it was typed, in UTF-16 offsets. */
  from: number;
  to: number;
}

export type Tokens = readonly Token[];

/** Chinese and Japanese put no spaces between words, so each character is a token and a word is a phrase. */
const unspaced = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]`;
const startsUnspaced = new RegExp(`^${unspaced}`, 'u');
/** Apart, so that the offset in "T08:00-05:00" is not taken for more of its digits. */
const isoTime = String.raw`(?<=\d[Tt])\d\d:\d\d(?::[\d.]{2,12})?`;
const pattern = new RegExp(
  String.raw`${isoTime}|\d+(?:[.,:/'-]\d+)*|${unspaced}\p{M}*|\p{L}(?:(?!${unspaced})[\p{L}\p{M}])*(?:'(?=\p{L}))?|\S|\n`,
  'gu',
);
// Accents, skin tones, keycap frames, and what is invisible.
const decoration = /[\u0300-\u036f]|\p{Emoji_Modifier}|\u20e3|\p{Default_Ignorable_Code_Point}/gu;
const ascii = /^[\n -~]*$/;

function simplify(character: string): string {
  // Left to Unicode, "1½" would become 11/2 and "2²" 22.
  const spaced = character.replace(/\p{No}/u, ' $&').replace(/[’‘´ʼ٬]/, "'");
  return withAsciiDigits(spaced.normalize('NFKD').replace(decoration, ''))
    .replace(/[\p{Pd}−]/u, '-')
    .replace(/[٫。]/, '.')
    .replace(/[،、]/, ',')
    .replace(/[¿؟❓❔]/u, '?')
    .replace('⁄', '/')
    .replace('ß', 'ss');
}

/** The text in plain characters, and for each of them where it was in the original. */
function plain(text: string): { simple: string; origins?: number[] } {
  if (ascii.test(text)) return { simple: text };
  let [simple, at] = ['', 0];
  const origins: number[] = [];
  for (const character of text) {
    simple += ascii.test(character) ? character : simplify(character);
    while (origins.length < simple.length) origins.push(at);
    at += character.length;
  }
  return { simple, origins: [...origins, text.length] };
}

export function tokenize(text: string): Token[] {
  const { simple, origins } = plain(text);
  const spaced = simple.replace(/(?<=\p{L})-(?=\p{L})/gu, ' ');
  return Array.from(spaced.matchAll(pattern), ({ 0: found, index }) => {
    const before = spaced.charAt(index - 1);
    return {
      text: found.toLowerCase(),
      glued: /\S/.test(before) && !(origins && (startsUnspaced.test(found) || startsUnspaced.test(before))),
      capital: /^\p{Lu}/u.test(found),
      from: origins?.[index] ?? index,
      to: origins?.[index + found.length] ?? index + found.length,
    };
  });
}

/** A question may follow a long text, of which only the end says what is being asked. */
export const questionWords = (question = ''): Token[] => tokenize(question.slice(-300));

/** A token for looking up part of a word. */
export const tokenOf = (text: string): Token => ({ text, glued: false, capital: false, from: 0, to: 0 });

export const isWord = (token: Token | undefined): boolean => /^\p{L}/u.test(token?.text ?? '');
export const isDigits = (token: Token | undefined): boolean => /^\d/.test(token?.text ?? '');
/** Punctuation that says nothing by itself. */
export const isPause = (token: Token | undefined): boolean =>
  /^[,.;:!¡"'`“”„«»()[\]*_\n-]$/.test(token?.text ?? '');
/** "Palmer's" is two tokens, as "l'option" is, but one word. */
export const isPossessive = (tokens: Tokens, at: number): boolean =>
  tokens[at + 1]?.text === 's' && tokens[at]?.text.endsWith("'") === true;
