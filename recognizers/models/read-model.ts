import { fileURLToPath } from 'node:url';
import { Draft } from './draft.js';
import { isJsonLines, readJsonLines } from './json/jsonl.js';
import { readJson } from './json/read-json.js';
import { readLu } from './lu/read-lu.js';
import { ModelError } from './model-error.js';
import type { Model } from './model.js';
import { Reading } from './reading.js';

type Reader = (draft: Draft, file: string, text: string) => Promise<void>;

/**
 * Reads a LUIS export, a `.lu` file with its imports, a CLU export, Rasa's `nlu.yml` or a `.jsonl` file, whatever it is called.
 * Rejects with a `ModelError` that names the file, the line and the cause.
 */
export async function readModel(path: string | URL, options: { signal?: AbortSignal } = {}): Promise<Model> {
  const file = localPath(path);
  const draft = new Draft(new Reading(options.signal));
  const text = await draft.reading.text(file);
  await readerFor(text)(draft, file, text);
  const model = await draft.finish();
  options.signal?.throwIfAborted();
  if ([model.intents, model.entities, model.phraseLists, model.warnings].every((list) => list.length === 0)) {
    throw new ModelError({ file }, 'the model is empty: it has no intents and no entities');
  }
  return model;
}

function localPath(path: string | URL): string {
  if (typeof path === 'string' && !/^[a-z][a-z\d+.-]+:\/\//i.test(path)) return path;
  try {
    return fileURLToPath(path);
  } catch (cause) {
    // The query and credentials of a URL may hold a key.
    const file = String(path)
      .replace(/\/\/[^/]*@/, '//')
      .replace(/[?#].*/s, '');
    throw new ModelError({ file }, 'only local files can be read', { cause });
  }
}

// The YAML library takes longer to load than most models take to read.
const readRasa: Reader = async (...args) => (await import('./rasa/read-rasa.js')).readRasa(...args);

function readerFor(text: string): Reader {
  const start = text.trimStart().slice(0, 1000);
  if (start.startsWith('{')) return isJsonLines(text) ? readJsonLines : readJson;
  const startsWithLink = /^\[(?!\s*\{)[^[\]\n]*\]\s*[([:]/.test(start);
  if (start.startsWith('[') && !startsWithLink) return readJson;
  // "#" starts a comment in YAML and an intent in .lu, so the first other line decides.
  const firstLine = /^[ \t]*(?![#%\s]|---).+/m.exec(text)?.[0] ?? '';
  const isKey = /^\s*["']?\w+["']?\s*:(\s|$)/.test(firstLine);
  return isKey && (!start.startsWith('#') || /^["']?(nlu|version)["']?\s*:/m.test(text)) ? readRasa : readLu;
}
