// The program that an `Encoder` starts. It answers each list of texts with their vectors, and ends with its parent.
import { readFile } from 'node:fs/promises';
import { loadRuntime, type Tensor } from './runtime.js';
import { rowsOf, sumOf, toUnitLength } from './vectors.js';

export type Reply = { vectors: Float32Array[] } | { error: string };

/** What sentence encoders are trained on. Time grows faster than length, so more would be slow as well. */
const MAX_TOKENS = 128;

const readJson = async (path: string): Promise<unknown> => JSON.parse(await readFile(path, 'utf8'));

/** The direction of the mean of the tokens' vectors. A model that has pooled them already gives just one. */
function pool({ data, dims }: Tensor): Float32Array {
  const size = dims.at(-1) ?? 0;
  return toUnitLength(sumOf(rowsOf(data, size), size));
}

async function load(): Promise<(text: string) => Promise<Float32Array>> {
  const [weights = '', vocabulary = '', settings = ''] = process.argv.slice(2);
  const { InferenceSession, Tensor, Tokenizer } = loadRuntime();
  const config = (await readJson(settings)) as { unk_token?: string | { content: string } };
  const tokenizer = new Tokenizer(await readJson(vocabulary), config);
  const unknown = tokenizer.token_to_id(
    (typeof config.unk_token === 'object' ? config.unk_token.content : config.unk_token) ?? '',
  );
  const markers = tokenizer.encode('').ids.length;
  // One core, and no log of its own: whatever goes wrong is thrown as well.
  const session = await InferenceSession.create(weights, { intraOpNumThreads: 1, logSeverityLevel: 4 });
  const output = ['sentence_embedding', 'last_hidden_state', 'token_embeddings'].find((name) =>
    session.outputNames.includes(name),
  );
  if (!output)
    throw new Error(`it is no sentence encoder, as it gives only ${session.outputNames.join(', ')}`);

  return async (text) => {
    // Whatever the model cannot read is one and the same token, which would make any two emoji mean the same.
    const ids = tokenizer.encode(text).ids.filter((id) => id !== unknown);
    // The last token marks the end, so it stays.
    if (ids.length > MAX_TOKENS) ids.splice(MAX_TOKENS - 1, ids.length - MAX_TOKENS);
    const tensor = (values: number[]): Tensor =>
      new Tensor('int64', BigInt64Array.from(values, BigInt), [1, ids.length]);
    // The runtime takes only the inputs that the model names.
    const outputs = await session.run({
      input_ids: tensor(ids),
      attention_mask: tensor(ids.map(() => 1)),
      token_type_ids: tensor(ids.map(() => 0)),
    });
    const vector = pool(outputs[output] as Tensor);
    return ids.length > markers ? vector : vector.fill(0);
  };
}

let loading: ReturnType<typeof load> | undefined;

async function embedAll(texts: string[]): Promise<Reply> {
  const embed = await (loading ??= load());
  const vectors = [];
  // One at a time: a quantized model scales a batch as a whole, so a text's vector would depend on its neighbours.
  for (const text of texts) vectors.push(await embed(text));
  return { vectors };
}

// A send fails only when the parent has gone, and then nobody is left to tell.
const send = (reply: Reply): unknown => process.send?.(reply, () => undefined);

process.on('message', (texts: string[]) => {
  embedAll(texts).then(send, (error: unknown) =>
    send({ error: error instanceof Error ? error.message : String(error) }),
  );
});

// These reach a whole process group, and a parent that is shutting down still has messages to finish.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
