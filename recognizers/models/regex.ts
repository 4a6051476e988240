const PIECE =
  /\\[pP]\{[^{}]*\}|\\[^]|\(\?#[^()]*\)|\(\?[imsn-]+[):]|\(\?P?[<']\w+[>']|\(\?P=\w+\)|\(\?>|\{\d*(?:,\d*)?\}|[^]/gu;
const ESCAPES = new Map([
  ['\\A', '^'],
  ['\\Z', '$'],
  ['\\z', '$'],
  ['\\e', '\\x1b'],
  ['\\a', '\\x07'],
]);

/**
 * Rewrites a .NET (LUIS, CLU) or Python (Rasa) expression so that JavaScript compiles it with the flags `iu`.
 * Throws a SyntaxError for what has no simple equivalent.
 */
export function translateRegex(source: string): string {
  const pieces = source.match(PIECE) ?? [];
  let pattern = '';
  let classStart: number | undefined;
  for (const [index, piece] of pieces.entries()) {
    if (classStart === undefined) {
      pattern += outsideClass(piece);
      if (piece === '[') classStart = index + (pieces[index + 1] === '^' ? 2 : 1);
    } else if (piece === ']' && index > classStart) {
      pattern += piece;
      classStart = undefined;
    } else if (piece === '-') {
      const [before = '', after = ''] = [pieces[index - 1], pieces[index + 1]];
      if (after === '[' && index > classStart) throw new SyntaxError('character class subtraction');
      pattern += [before, after].some((side) => /^\\[dswp]/i.test(side)) ? '\\-' : '-';
    } else {
      pattern += piece === ']' || piece === '\\-' ? `\\${piece.slice(-1)}` : escape(piece);
    }
  }
  new RegExp(pattern, 'iu');
  return pattern;
}

function outsideClass(piece: string): string {
  if (piece.startsWith('(?')) {
    const name = /^\(\?P?[<'=](\w+)/.exec(piece)?.[1];
    if (name !== undefined) return piece.endsWith(')') ? `\\k<${name}>` : `(?<${name}>`;
    // Comments and flags go: matching always ignores case, and an utterance is one line.
    return piece.endsWith(')') ? '' : '(?:';
  }
  if (/^\{\d+(,\d*)?\}$/.test(piece)) return piece;
  if (/^\{,\d+\}$/.test(piece)) return `{0${piece.slice(1)}`;
  return /^[{}\]]/.test(piece) ? piece.replace(/[{}\]]/g, '\\$&') : escape(piece);
}

/** The `u` flag forbids a backslash before a character that needs none. */
function escape(piece: string): string {
  if (/^\\[^\da-zA-Z^$\\.*+?()[\]{}|/]$/u.test(piece)) return piece.slice(1);
  const script = /^(\\[pP])\{Is(Greek|Cyrillic|Arabic|Hebrew|Thai|Hiragana|Katakana|Devanagari)\}$/;
  return ESCAPES.get(piece) ?? piece.replace(script, '$1{Script=$2}');
}

/** One expression for many, unless joining them would renumber or repeat their groups. */
export function joinRegexes(patterns: string[]): string[] {
  const canJoin = patterns.length > 1 && !patterns.some((pattern) => /\\[1-9]|\(\?<\w/.test(pattern));
  return canJoin ? [patterns.join('|')] : patterns;
}
