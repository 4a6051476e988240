// Embedding is most of the work of training, and after an edit nearly all of the texts are the same, so their
// vectors are kept. They lie end to end in one array: thousands of small ones would hold up the event loop on
// their way to the disk and to the training thread.
import { setImmediate } from 'node:timers/promises';
import { rowsOf } from '../encoder/vectors.js';
import type { Embed } from './train.js';

export interface Embeddings {
  texts: string[];
  vectors: Float32Array;
}

/** One file serves every model that uses the encoder. It is read whole, so it must stay small. */
const KEPT_FOR_OTHERS = 20_000;
const ROWS_BETWEEN_PAUSES = 2000;

async function endToEnd(texts: string[], known: Map<string, Float32Array>): Promise<Float32Array> {
  const [first = []] = known.values();
  const vectors = new Float32Array(texts.length * first.length);
  for (const [row, text] of texts.entries()) {
    if (row % ROWS_BETWEEN_PAUSES === 0) await setImmediate();
    vectors.set(known.get(text) ?? [], row * first.length);
  }
  return vectors;
}

export async function embedExamples(
  texts: string[],
  embed: Embed,
  { content, save }: { content?: Embeddings; save?: (content: Embeddings) => Promise<void> },
): Promise<Float32Array> {
  const rows = content ? rowsOf(content.vectors, content.vectors.length / content.texts.length) : [];
  const known = new Map(content?.texts.map((text, row) => [text, rows[row] as Float32Array]));
  const own = new Set(texts);
  const missing = [...own].filter((text) => !known.has(text));
  (await embed(missing)).forEach((vector, at) => known.set(missing[at] as string, vector));
  if (save && missing.length > 0) {
    const others = [...known.keys()].filter((text) => !own.has(text)).slice(-KEPT_FOR_OTHERS);
    const kept = [...others, ...own];
    await save({ texts: kept, vectors: await endToEnd(kept, known) });
  }
  return endToEnd(texts, known);
}
