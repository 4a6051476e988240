import type { Dirent } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, parse } from 'node:path';
import { checkLimit } from '../limits.js';
import { ModelError, type Place, quote } from '../model-error.js';
import { describeFileError, type Reading } from '../reading.js';
import { type LuFile, parseLu } from './parse-lu.js';

/** Composer and `bf luis:build` take the culture from a name such as `main.de-de.lu`. */
export const cultureInName = (file: string): string | undefined =>
  /\.([a-z]{2}-[a-z]{2})\.lu$/i.exec(file)?.[1];

/** The files of one model. Each is read once, however many paths lead to it. */
export class LuFiles {
  readonly #parsed = new Map<string, LuFile>();
  readonly #folders = new Map<string, Dirent[]>();
  #searched = 0;

  constructor(private readonly reading: Reading) {}

  async load(file: string, askedAt: Place, source?: string): Promise<LuFile> {
    const key = await realpath(file).catch((cause: unknown) => {
      throw new ModelError(askedAt, `cannot read ${file}: ${describeFileError(cause)}`, { cause });
    });
    let lu = this.#parsed.get(key);
    if (!lu) {
      checkLimit(askedAt, 'imported files', this.#parsed.size);
      lu = await parseLu(this.reading, file, source ?? (await this.reading.text(file, askedAt)));
      this.#parsed.set(key, lu);
    }
    return lu;
  }

  /** The files that a link's path names. */
  async linked(path: string, place: Place): Promise<LuFile[]> {
    const slashed = path.trim().replaceAll('\\', '/');
    if (/^([a-z][a-z\d+.-]+:|\/\/)/i.test(slashed)) {
      throw new ModelError(place, `cannot import ${quote(path)}: only local files can be imported`);
    }
    const root = isAbsolute(slashed) ? parse(slashed).root : '';
    const parts = slashed.slice(root.length).split('/').filter(Boolean);
    checkLimit(place, 'levels of nesting', parts.length);
    const files =
      parts.length === 0 ? [place.file] : await this.#find(root || dirname(place.file), parts, place);
    if (files.length === 0) {
      if (!path.includes('*')) throw new ModelError(place, `cannot import ${quote(path)}: it does not exist`);
      this.reading.warn(place, `no file matches ${quote(path)}`);
    }
    const loaded: LuFile[] = [];
    for (const file of files) loaded.push(await this.load(file, place));
    return loaded;
  }

  async #find(folder: string, [part, ...rest]: string[], place: Place): Promise<string[]> {
    if (part === undefined) return [folder];
    if (part === '.' || part === '..') return this.#find(join(folder, part), rest, place);
    const entries = await this.#list(folder, place);
    const found: string[] = [];
    const descend = async (name: string, parts: string[]): Promise<void> => {
      for (const file of await this.#find(join(folder, name), parts, place)) found.push(file);
    };
    if (!part.includes('*')) {
      const name = this.#spelling(part, entries, place);
      if (name !== undefined) await descend(name, rest);
      return found;
    }
    checkLimit(place, 'folder entries searched for imports', (this.#searched += entries.length + 1));
    if (part === '**') await descend('.', rest.length > 0 ? rest : ['*']);
    for (const entry of entries) {
      const { name } = entry;
      if (name.startsWith('.') || name === 'node_modules') continue;
      if (part === '**') {
        if (entry.isDirectory()) await descend(name, [part, ...rest]);
      } else if (matches(part, name) && (rest.length > 0 ? entry.isDirectory() : /\.(lu|qna)$/i.test(name))) {
        await descend(name, rest);
      }
    }
    return found;
  }

  /** Models written on Windows often have the wrong letter case, and Composer leaves the culture out. */
  #spelling(wanted: string, entries: Dirent[], place: Place): string | undefined {
    const culture = cultureInName(basename(place.file)) ?? 'en-us';
    const names = entries.map(({ name }) => name);
    for (const candidate of [
      wanted,
      wanted.replaceAll('%20', ' '),
      wanted.replace(/(\.lu)?$/i, `.${culture}.lu`),
    ]) {
      if (names.includes(candidate)) return candidate;
      const name = names.find(
        (other) => other.normalize().toLowerCase() === candidate.normalize().toLowerCase(),
      );
      if (name === undefined) continue;
      this.reading.warn(place, `${quote(wanted)} is spelled ${quote(name)} on disk`);
      return name;
    }
    return undefined;
  }

  async #list(folder: string, place: Place): Promise<Dirent[]> {
    const entries =
      this.#folders.get(folder) ??
      (
        await readdir(folder, { withFileTypes: true }).catch((cause: unknown) => {
          if (/^(ENOENT|ENOTDIR)$/.test((cause as NodeJS.ErrnoException).code ?? '')) return [];
          throw new ModelError(place, `cannot search ${folder}: ${describeFileError(cause)}`, { cause });
        })
      ).sort((a, b) => (a.name < b.name ? -1 : 1));
    this.#folders.set(folder, entries);
    return entries;
  }
}

function matches(wildcard: string, fileName: string): boolean {
  const name = fileName.toLowerCase();
  const [first = '', ...rest] = wildcard.toLowerCase().split('*');
  const last = rest.pop() ?? '';
  let at = first.length;
  for (const piece of rest) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.startsWith(first) && name.slice(at).endsWith(last);
}
