import { createHash, type Hash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { statIfThere } from '../stat-if-there.js';

export interface EncoderFiles {
  folder: string;
  weights: string;
  vocabulary: string;
  settings: string;
  /** A hash of the three files. Vectors are comparable only if they came from the same one. */
  id: string;
}

/** The names that each file may have, in a folder or on the hub. Quantized weights are faster, so they go first. */
export const FILE_NAMES = [
  ['onnx/model_quantized.onnx', 'model_quantized.onnx', 'onnx/model.onnx', 'model.onnx'],
  ['tokenizer.json'],
  ['tokenizer_config.json'],
];

export async function kindOf(path: string): Promise<'folder' | 'file' | undefined> {
  const stats = await statIfThere(path);
  return stats && (stats.isDirectory() ? 'folder' : 'file');
}

export async function digest(hash: Hash, paths: string[], signal?: AbortSignal): Promise<string> {
  for (const path of paths)
    for await (const chunk of createReadStream(path, { signal, highWaterMark: 2 ** 20 }))
      hash.update(chunk as Buffer);
  return hash.digest('hex');
}

async function firstOf(folder: string, names: string[]): Promise<string> {
  for (const name of names) if ((await kindOf(join(folder, name))) === 'file') return join(folder, name);
  throw new Error(
    `${folder} is no encoder, as it lacks ${names.join(' or ')}. Get one with: npx turnwise fetch-encoder --out FOLDER`,
  );
}

export async function readFolder(folder: string, signal?: AbortSignal): Promise<EncoderFiles> {
  const paths = [];
  for (const names of FILE_NAMES) paths.push(await firstOf(folder, names));
  const [weights, vocabulary, settings] = paths as [string, string, string];
  return { folder, weights, vocabulary, settings, id: await digest(createHash('sha256'), paths, signal) };
}

export async function hasEncoderFiles(folder: string): Promise<boolean> {
  return (await Promise.all(FILE_NAMES.flat().map((name) => kindOf(join(folder, name))))).some(Boolean);
}
