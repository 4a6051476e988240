import { distance } from 'fastest-levenshtein';
import { TIMEOUT_MS } from '../limits.js';
import { reasonOf } from '../../reason.js';

const OUR_OPTIONS = ['namespace', 'timeoutMs'];

/** What other libraries call a namespace. Ignoring one would put two bots in the same conversations. */
const NAMESPACE_ELSEWHERE = /^(schema|currentschema|search_path|prefix|keyprefix)$/;

/** A `postgres://` or `redis://` URL, split into our options and the client library's part. */
export class ServerUrl {
  readonly namespace: string;
  readonly timeoutMs: number;
  /** Safe to show: no credentials and no options. */
  readonly label: string;
  readonly #url: URL;

  constructor(text: string) {
    const url = (this.#url = parse(text));
    this.label = `${url.protocol}//${url.host}${url.pathname}`;
    for (const name of url.searchParams.keys()) checkSpelling(name);

    this.namespace = this.#take('namespace') ?? 'turnwise';
    if (!/^[a-z][a-z\d_]{0,62}$/.test(this.namespace)) {
      throw new Error(
        "The store URL's namespace must be up to 63 lower-case letters, digits and underscores, starting with a letter.",
      );
    }
    this.timeoutMs = Number(this.#take('timeoutMs') ?? TIMEOUT_MS);
    if (!Number.isInteger(this.timeoutMs) || this.timeoutMs < 100 || this.timeoutMs > 600_000) {
      throw new Error("The store URL's timeoutMs must be a whole number from 100 to 600000.");
    }
  }

  /** The URL without our options, credentials included. */
  forClient(): URL {
    return new URL(this.#url);
  }

  /** Has no `cause`, because the clients' errors carry the command that failed: a password, or what users wrote. */
  error(what: string, error: unknown): Error {
    const { password, searchParams } = this.#url;
    let why = reasonOf(error);
    for (const secret of [password, decodeURIComponent(password), searchParams.get('password')]) {
      // Whole words only: a short password must not shred the message.
      if (secret)
        why = why.replace(new RegExp(`(?<!\\w)${secret.replace(/\W/g, '\\$&')}(?!\\w)`, 'g'), '***');
    }
    return new Error(`${what}: ${why}`);
  }

  #take(name: string): string | undefined {
    const [value, second] = this.#url.searchParams.getAll(name);
    if (second !== undefined) throw new Error(`The store URL gives ${name} twice.`);
    if (value !== undefined) this.#url.searchParams.delete(name);
    return value;
  }
}

function parse(text: string): URL {
  const url = /^[a-z]+:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  // An @ after the host is a password with an unescaped / ? or #, parts of which were read as host and path.
  const clean = url && !`${url.pathname}${url.search}${url.hash}`.includes('@');
  if (clean && decodes(url.username) && decodes(url.password)) return url;
  throw new Error(
    'The store URL is not of the form scheme://user:password@host:port/database. Percent-encode any @ / ? # or % in the password and the options.',
  );
}

function decodes(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

/** Other options are the client library's, which ignores those that it does not know. */
function checkSpelling(name: string): void {
  if (OUR_OPTIONS.includes(name)) return;
  const lower = name.toLowerCase();
  const meant = NAMESPACE_ELSEWHERE.test(lower)
    ? 'namespace'
    : OUR_OPTIONS.find((option) => distance(option.toLowerCase(), lower) <= 2);
  if (meant) throw new Error(`The store URL has no option ${name}. Did you mean ${meant}?`);
}
