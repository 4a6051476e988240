import { createHash, randomUUID, subtle } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Model } from '../models/model.js';
import { workerScript } from './train-in-worker.js';
import type { Trained } from './train.js';

const MAX_FOLDER_BYTES = 512 * 2 ** 20;
const CHECKSUM_BYTES = 32;
const OWN_FILE = /^[0-9a-f]{64}\.trained/;

/** The user's own folder: in a shared one such as /tmp, anyone could plant a model. */
const defaultCacheDir = (): string =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'turnwise');

const checksum = async (bytes: Uint8Array): Promise<Buffer> =>
  Buffer.from(await subtle.digest('SHA-256', bytes));

let codeHash: Promise<Buffer> | undefined;

/** The training code is part of the key, so no release can read what another one wrote. */
async function hashCode(): Promise<Buffer> {
  const folder = dirname(workerScript());
  const files = (await readdir(folder, { recursive: true })).filter((name) => name.endsWith('.js')).sort();
  return checksum(Buffer.concat(await Promise.all(files.map((name) => readFile(join(folder, name))))));
}

export async function cacheFile(folder: string | undefined, model: Model): Promise<string> {
  const { culture, intents, utterances, entities, patterns, phraseLists } = model;
  const content = JSON.stringify([culture, intents, utterances, entities, patterns, phraseLists]);
  const key = createHash('sha256')
    .update(await (codeHash ??= hashCode()))
    .update(content);
  return join(folder ?? defaultCacheDir(), `${key.digest('hex')}.trained`);
}

const isMissing = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');

/** Nothing if there is no such file; throws if there is one that cannot be used. */
export async function readCached(file: string): Promise<Trained | undefined> {
  let bytes: Buffer;
  try {
    bytes = await readFile(file);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
  const body = bytes.subarray(CHECKSUM_BYTES);
  if (!(await checksum(body)).equals(bytes.subarray(0, CHECKSUM_BYTES)))
    throw new Error('the file is damaged');
  // Marks the file as used. That fails in a read-only folder, where nothing is evicted either.
  await Promise.allSettled([utimes(file, new Date(), new Date())]);
  return deserialize(body) as Trained;
}

/** The file appears whole or not at all, however many processes write it at once. */
export async function writeCached(file: string, trained: Trained): Promise<void> {
  const body = serialize(trained);
  const draft = `${file}.${randomUUID()}`;
  await mkdir(dirname(file), { recursive: true });
  try {
    await writeFile(draft, [await checksum(body), body]);
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
  await evictLeastUsed(dirname(file));
}

async function evictLeastUsed(folder: string): Promise<void> {
  const paths = (await readdir(folder))
    .filter((name) => OWN_FILE.test(name))
    .map((name) => join(folder, name));
  // Another process may rename or evict a file in between.
  const results = await Promise.allSettled(paths.map(async (path) => ({ path, stats: await stat(path) })));
  const files = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  let bytes = 0;
  for (const { path, stats } of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    if (bytes > 0 && bytes + stats.size > MAX_FOLDER_BYTES) await rm(path, { force: true });
    else bytes += stats.size;
  }
}
