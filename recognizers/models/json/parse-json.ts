import { checkLimit } from '../limits.js';
import { ModelError, quote } from '../model-error.js';
import type { Reading } from '../reading.js';

const LINE = Symbol('line');
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

type Container = (unknown[] | Record<string, unknown>) & { [LINE]?: number };

/** The line on which an object or array from `parseJson` starts. */
export const lineOf = (value: unknown): number | undefined => (value as Container | null | undefined)?.[LINE];

/** `JSON.parse` cannot pause, limit its depth, or tell on which line a value or a fault is. */
export async function parseJson(
  reading: Reading,
  file: string,
  text: string,
  firstLine = 1,
): Promise<unknown> {
  const scanner = new Scanner(file, text, firstLine);
  const root: unknown[] = [];
  const open: Container[] = [];
  let count = 0;
  do {
    const parent: Container = open.at(-1) ?? root;
    const key = Array.isArray(parent) ? '' : scanner.key();
    const value = scanner.value();
    if (Array.isArray(parent)) parent.push(value);
    else if (key !== '__proto__') parent[key] = value;

    const isContainer = typeof value === 'object' && value !== null;
    if (isContainer && !scanner.take(closer(value))) {
      checkLimit(scanner.place, 'levels of nesting', open.push(value));
    } else {
      for (let inner = open.at(-1); inner && !scanner.take(','); inner = open.at(-1)) {
        if (!scanner.take(closer(inner))) scanner.fail(`"," or "${closer(inner)}"`);
        open.pop();
      }
    }
    if (++count % 1000 === 0) {
      checkLimit(scanner.place, 'values in a JSON file', count);
      await reading.pause();
    }
  } while (open.length > 0);
  if (scanner.peek() !== undefined) scanner.fail('nothing more');
  return root[0];
}

const closer = (container: Container): string => (Array.isArray(container) ? ']' : '}');

class Scanner {
  #at = 0;

  constructor(
    private readonly file: string,
    private readonly text: string,
    private line: number,
  ) {}

  get place(): { file: string; line: number } {
    return { file: this.file, line: this.line };
  }

  peek(): string | undefined {
    for (; ; this.#at++) {
      const char = this.text[this.#at];
      if (char === '\n') this.line += this.#at + 1 < this.text.length ? 1 : 0;
      else if (char !== ' ' && char !== '\t') return char;
    }
  }

  take(char: string): boolean {
    if (this.peek() !== char) return false;
    this.#at++;
    return true;
  }

  key(): string {
    if (this.peek() !== '"') this.fail('a property name in double quotes');
    const key = this.#string();
    if (!this.take(':')) this.fail('":"');
    return key;
  }

  /** A scalar, or a container that has only been opened. */
  value(): Container | string | number | boolean | null {
    if (this.peek() === '"') return this.#string();
    const container: Container | undefined = this.take('{') ? {} : this.take('[') ? [] : undefined;
    if (container) {
      container[LINE] = this.line;
      return container;
    }
    SCALAR.lastIndex = this.#at;
    const [scalar] = SCALAR.exec(this.text) ?? this.fail('a value');
    this.#at += scalar.length;
    return JSON.parse(scalar) as number | boolean | null;
  }

  fail(expected: string): never {
    const char = this.peek();
    const found = char === undefined ? 'the text ends' : `found ${quote(char)}`;
    throw new ModelError(this.place, `invalid JSON: expected ${expected}, but ${found}`);
  }

  #string(): string {
    const start = this.#at++;
    for (let char; (char = this.text[this.#at++]) !== '"';) {
      if (char === undefined || char === '\n')
        throw new ModelError(this.place, 'invalid JSON: a string is not closed');
      if (char === '\\') this.#at++;
    }
    try {
      return JSON.parse(this.text.slice(start, this.#at)) as string;
    } catch (cause) {
      throw new ModelError(this.place, 'invalid JSON: a string has a bad escape or a control character', {
        cause,
      });
    }
  }
}
