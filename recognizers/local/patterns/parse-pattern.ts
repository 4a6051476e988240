import { tokenize } from '../text/tokenize.js';

export interface Slot {
  kind: 'slot';
  entity: string;
  role?: string;
}

export type PatternPart =
  | { kind: 'word' | 'punctuation'; text: string }
  | Slot
  /** An optional part is a choice whose last option is empty. */
  | { kind: 'choice'; options: PatternPart[][] };

const MAX_DEPTH = 32;
const PIECE = /\{([^{}]*)\}|[[\]()|]|(?:\\.|[^[\]()|{\\])+|./gsu;
const CLOSERS = new Map([
  ['[', ']'],
  ['(', ')'],
]);

function slot(inside: string): Slot {
  const [entity = '', role] = inside.replace(/^\s*@/, '').split(/(?<!:):(?!:)/);
  return { kind: 'slot', entity: entity.trim(), ...(role !== undefined && { role: role.trim() }) };
}

const literal = (source: string): PatternPart[] =>
  tokenize(source.replace(/\\(.)/gsu, '$1')).map(({ kind, text }) => ({
    kind: kind === 'punctuation' ? kind : 'word',
    text,
  }));

/** Throws a `SyntaxError` on brackets that do not pair up. */
export function parsePattern(source: string): PatternPart[] {
  // A pattern always has to match the whole text, so anchors add nothing.
  const pieces = source
    .trim()
    .replace(/^\^|(?<!\\)\$$/g, '')
    .matchAll(PIECE);

  function readOptions(closer: string | undefined, depth: number): PatternPart[][] {
    if (depth > MAX_DEPTH) throw new SyntaxError(`its brackets are nested more than ${MAX_DEPTH} deep`);
    let parts: PatternPart[] = [];
    const options = [parts];
    for (let next = pieces.next(); !next.done; next = pieces.next()) {
      const [piece, inside] = next.value;
      if (piece === closer) return options;
      if (piece === ']' || piece === ')') throw new SyntaxError(`its "${piece}" closes nothing`);
      if (inside !== undefined) parts.push(slot(inside));
      else if (piece === '|') options.push((parts = []));
      else if (CLOSERS.has(piece)) {
        const inner = readOptions(CLOSERS.get(piece), depth + 1);
        parts.push({ kind: 'choice', options: piece === '[' ? [...inner, []] : inner });
      } else for (const part of literal(piece)) parts.push(part);
    }
    if (closer) throw new SyntaxError(`it lacks a "${closer}"`);
    return options;
  }

  return [{ kind: 'choice', options: readOptions(undefined, 0) }];
}

const MAX_WORDINGS = 6;

/** A few of the pattern's wordings, without its entities, for the classifier to learn similar ones from. */
export function wordings(parts: PatternPart[]): string[] {
  const word = (part: PatternPart, turn: number): string[] => {
    if (part.kind === 'slot') return [];
    if (part.kind !== 'choice') return [part.text];
    const { options } = part;
    const rest = options.length > 1 ? Math.floor(turn / options.length) : turn;
    return (options[turn % options.length] ?? []).flatMap((inner) => word(inner, rest));
  };
  const all = Array.from({ length: MAX_WORDINGS }, (_, turn) =>
    parts.flatMap((part) => word(part, turn)).join(' '),
  );
  return [...new Set(all)].filter((text) => /[\p{L}\p{N}]/u.test(text));
}
