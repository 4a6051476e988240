import { mix } from '../text/hash.js';
import { type Token, withoutPunctuation } from '../text/tokenize.js';

/** The intent of each example, by a hash of its words; `undefined` where examples disagree. */
export type KnownTexts = Map<number, string | undefined>;

/** 52 bits, so that no text is mistaken for another. */
export function textKey(tokens: Token[]): number {
  const words = withoutPunctuation(tokens);
  let [low, high] = [1, 2];
  for (const { hash, text } of words.length > 0 ? words : tokens) {
    low = mix(low, hash);
    high = mix(mix(high, text.length), hash);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

export function knownTexts(examples: { tokens: Token[]; intent: string }[]): KnownTexts {
  const known: KnownTexts = new Map();
  for (const { tokens, intent } of examples) {
    const key = textKey(tokens);
    if (tokens.length > 0) known.set(key, known.has(key) && known.get(key) !== intent ? undefined : intent);
  }
  return known;
}
