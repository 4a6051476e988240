import { isRecord } from '../../../recognizers/is-record.js';

// A bare * is Markdown, and would loosen every recorded reply that has bold text or a list.
const WILDCARD = '{*}';

/** Leaves out what an editor changes unseen: line ends, spaces around lines, and the form of accents. */
const normal = (text: string): string =>
  text
    .normalize()
    .replace(/(?![\r\n])[\s\p{Cc}]/gu, ' ')
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .join('\n')
    .trim();

/** Whether the text is the pattern, in which each wildcard stands for any text. */
export function fits(pattern: string, given: string): boolean {
  const text = normal(given);
  const [first = '', ...parts] = normal(pattern).split(WILDCARD);
  const last = parts.pop();
  if (last === undefined || !text.startsWith(first)) return text === first;
  let at = first.length;
  for (const part of parts) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.length - at >= last.length && text.endsWith(last);
}

export const contains = (pattern: string, text: string): boolean => fits(WILDCARD + pattern + WILDCARD, text);

export const allFit = (patterns: string[], texts: string[]): boolean =>
  patterns.length === texts.length && patterns.every((pattern, index) => fits(pattern, texts[index] ?? ''));

export const wildcardHint = (pattern: string, text: string): string | undefined =>
  !fits(pattern, text) && fits(pattern.replaceAll(WILDCARD, '*').replaceAll('*', WILDCARD), text)
    ? `For text that varies, write ${WILDCARD}.`
    : undefined;

/** Where two cards first differ. What their buttons carry is left out: it holds ids that differ in every run. */
export function cardDifference(expected: unknown, actual: unknown, path: string): string | undefined {
  const bothLists = Array.isArray(expected) && Array.isArray(actual);
  if (bothLists || (isRecord(expected) && isRecord(actual))) {
    const [left, right] = [new Map(Object.entries(expected)), new Map(Object.entries(actual))];
    const isAction = String(right.get('type')).startsWith('Action.');
    for (const key of new Set([...left.keys(), ...right.keys()])) {
      if (isAction && key === 'data') continue;
      const found = cardDifference(
        left.get(key),
        right.get(key),
        path + (bothLists ? `[${key}]` : `.${key}`),
      );
      if (found) return found;
    }
    return undefined;
  }
  const isSame =
    typeof expected === 'string' && typeof actual === 'string'
      ? fits(expected, actual)
      : (expected ?? null) === (actual ?? null);
  const show = (value: unknown): string =>
    value === undefined ? 'nothing' : JSON.stringify(value).slice(0, 200);
  return isSame ? undefined : `At ${path}, expected ${show(expected)} and got ${show(actual)}.`;
}
