import { withAsciiDigits } from '../../../recognizers/prebuilt/conventions.js';

export interface Token {
  /** A word in lower case without accents, digits with the marks between them, or one other sign. */
  text: string;
  /** No space comes before it. */
  glued: boolean;
  capital: boolean;
}

export type Tokens = readonly Token[];

const pattern = /\d+(?:[.,:/'-]\d+)*|\p{L}[\p{L}\p{M}]*(?:'(?=\p{L}))?|\S/gu;
// Accents, skin tones, keycap frames, and what is invisible.
const decoration = /[\u0300-\u036f]|\p{Emoji_Modifier}|\u20e3|\p{Default_Ignorable_Code_Point}/gu;

function simplify(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  // Left to Unicode, "1½" would become 11/2 and "2²" 22.
  const spaced = text.replace(/\p{No}/gu, ' $&').replace(/[’‘´ʼ٬]/g, "'");
  return withAsciiDigits(spaced.normalize('NFKD').replace(decoration, ''))
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/[٫。]/g, '.')
    .replace(/[،、]/g, ',')
    .replace(/[¿؟❓❔]/gu, '?')
    .replaceAll('⁄', '/')
    .replaceAll('ß', 'ss');
}

export function tokenize(text: string): Token[] {
  const simple = simplify(text).replace(/(?<=\p{L})-(?=\p{L})/gu, ' ');
  return Array.from(simple.matchAll(pattern), ({ 0: found, index }) => ({
    text: found.toLowerCase(),
    glued: /\S/.test(simple.charAt(index - 1)),
    capital: /^\p{Lu}/u.test(found),
  }));
}

export const isWord = (token: Token | undefined): boolean => /^\p{L}/u.test(token?.text ?? '');
export const isDigits = (token: Token | undefined): boolean => /^\d/.test(token?.text ?? '');
/** Punctuation that says nothing by itself. */
export const isPause = (token: Token | undefined): boolean =>
  /^[,.;:!¡"'`“”„«»()[\]*_-]$/.test(token?.text ?? '');
