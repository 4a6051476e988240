import { type ClustersByWord, sortWords, wordsIn } from './entities/word-clusters.js';
import type { Token } from './text/tokenize.js';
import type { Embed, Trained } from './train.js';

/** Each costs a run of the encoder, so a long text must not bring any number of them. */
const MAX_NEW_WORDS = 15;

/** What the encoder says of a message: its vector for the classifier, and its words' clusters for the tagger. */
export async function encodeMessage(
  { clusters }: Trained,
  text: string,
  tokens: Token[],
  embed: Embed,
): Promise<{ meaning?: Float32Array; clusters?: ClustersByWord }> {
  if (!clusters) return { meaning: (await embed([text]))[0] };
  const { top, known } = clusters;
  const words = wordsIn(tokens.filter(({ hash }) => !known.has(hash))).slice(0, MAX_NEW_WORDS);
  const [meaning, ...vectors] = await embed([text, ...words]);
  const own = sortWords(top, words, vectors);
  for (const { hash } of tokens) own.set(hash, known.get(hash) ?? own.get(hash) ?? []);
  return { meaning, clusters: own };
}
