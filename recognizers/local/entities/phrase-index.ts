import { type Span, type Token, tokenize } from '../text/tokenize.js';

/** Folded phrases and what each stands for. A phrase's beginnings are keys too, so a search stops early. */
export type PhraseIndex<T> = Map<string, T[]>;

const isHyphen = (token: Token): boolean => /^\p{Pd}$/u.test(token.text);

/** The phrase keeps the same meaning at most `times` times. */
export function addPhrase<T>(index: PhraseIndex<T>, phrase: string, meaning: T, times = 1): void {
  let key = '';
  for (const token of tokenize(phrase)) {
    if (key !== '' && isHyphen(token)) continue;
    key += ` ${token.text}`;
    if (!index.has(key)) index.set(key, []);
  }
  const meanings = index.get(key);
  if (meanings && meanings.filter((other) => other === meaning).length < times) meanings.push(meaning);
}

/** The "m" of "I'm" is not a size. */
function endsContraction(tokens: Token[], at: number): boolean {
  const [word, apostrophe, token] = [tokens[at - 2], tokens[at - 1], tokens[at]];
  return (
    apostrophe?.text === "'" &&
    word?.end === apostrophe.start &&
    token?.start === apostrophe.end &&
    token.text.length <= 2
  );
}

/** Every occurrence of a phrase, overlapping ones included. */
export function findPhrases<T>(index: PhraseIndex<T>, tokens: Token[]): (Span & { meaning: T })[] {
  if (index.size === 0) return [];
  return tokens.flatMap(({ start }, first) => {
    if (endsContraction(tokens, first)) return [];
    const found = [];
    let key = '';
    for (let at = first; at < tokens.length; at++) {
      const token = tokens[at] as Token;
      if (at > first && isHyphen(token)) continue;
      key += ` ${token.text}`;
      const meanings = index.get(key);
      if (!meanings) break;
      for (const meaning of meanings) found.push({ start, end: token.end, meaning });
    }
    return found;
  });
}
