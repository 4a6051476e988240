import { readFileSync } from 'node:fs';

export type Environment = Readonly<Record<string, string | undefined>>;

const BLANK = /[^\S\n]*(?:#.*)?(?:\n|$)/y;
const NAME = /[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*=/y;
// A value may span lines, or hold its own kind of quote, but not both: that is a quote left open.
const QUOTED = /[^\S\n]*(["'`])((?:(?!\1)[^])*|.*?)\1[^\S\n]*(?:#.*)?(?:\n|$)/y;
const BARE = /(?![^\S\n]*["'`“‘])(.*?)(?:[^\S\n]#.*)?(?:\n|$)/y;

/** The real environment, over the `.env` file in the working directory. */
export function readEnvironment(): Environment {
  return { ...readEnvFile('.env'), ...process.env };
}

export function readEnvFile(path: string): Environment {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    // A folder of that name is a Python virtual environment.
    if (code === 'ENOENT' || code === 'EISDIR') return {};
    throw new Error(`Cannot read ${path}: ${message}`, { cause });
  }
  return parse(decode(bytes).replace(/\r\n?|[\u2028\u2029]/g, '\n'), path);
}

/** Windows PowerShell's `>` writes UTF-16, and Notepad may add a byte-order mark. */
function decode(bytes: Buffer): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0)
    return new TextDecoder('utf-16le').decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0)
    return new TextDecoder('utf-16be').decode(bytes);
  return new TextDecoder().decode(bytes);
}

/**
 * Node's own `parseEnv` silently loses the setting that follows a malformed line, and cuts a password
 * at its first `#`. No error here quotes a value, which may be a secret.
 */
function parse(text: string, path: string): Environment {
  const entries: [string, string][] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const fail = (problem: string, position = at): never => {
    throw new Error(`${path}, line ${text.slice(0, position).split('\n').length}: ${problem}`);
  };

  while (at < text.length) {
    if (take(BLANK)) continue;
    const start = at;
    const name = take(NAME)?.[1] ?? fail('expected NAME=value or a # comment.');
    const [, quote, quoted] = take(QUOTED) ?? [];
    const value =
      (quote === '"' ? quoted?.replaceAll('\\n', '\n') : quoted) ??
      take(BARE)?.[1]?.trim() ??
      fail(`the value of ${name} needs a matching pair of straight quotes, or none.`);
    if (/[\0\uFFFD]/.test(value)) fail(`the value of ${name} is not UTF-8. Save the file as UTF-8.`, start);
    entries.push([name, value]);
  }
  return Object.fromEntries(entries);
}
