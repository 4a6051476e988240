// The parts of the two optional peers that we use. They are typed here so that turnwise builds without them.
import { createRequire } from 'node:module';

export interface Tensor {
  data: Float32Array;
  dims: number[];
}

interface Session {
  outputNames: string[];
  run(inputs: Record<string, Tensor>): Promise<Record<string, Tensor | undefined>>;
}

interface Runtime {
  InferenceSession: { create(path: string, options: object): Promise<Session> };
  Tensor: new (type: 'int64', data: BigInt64Array, dims: number[]) => Tensor;
  Tokenizer: new (
    tokenizer: unknown,
    config: unknown,
  ) => { encode(text: string): { ids: number[] }; token_to_id(token: string): number | undefined };
}

const PACKAGES = ['onnxruntime-node', '@huggingface/tokenizers'];

const require = createRequire(import.meta.url);

/** Fails if a package is missing, without loading either. */
export function checkRuntime(): void {
  try {
    for (const name of PACKAGES) require.resolve(name);
  } catch (cause) {
    // The install script only fetches GPU libraries, which are large and which we never use.
    throw new Error(
      `The encoder needs its runtime. Run: npm install --ignore-scripts ${PACKAGES.join(' ')}`,
      {
        cause,
      },
    );
  }
}

export function loadRuntime(): Runtime {
  const { InferenceSession, Tensor } = require('onnxruntime-node') as Runtime;
  const { Tokenizer } = require('@huggingface/tokenizers') as Runtime;
  return { InferenceSession, Tensor, Tokenizer };
}
