import { splitRole } from '../draft.js';
import { checkLimit } from '../limits.js';
import { ModelError, type Place, quote } from '../model-error.js';
import type { EntityLabel } from '../model.js';

/** An utterance, or a pattern in LUIS's syntax. */
export interface Example {
  text: string;
  isPattern: boolean;
  entities: EntityLabel[];
  place: Place;
}

const PIECE = /\\[\\{}[\]()]|\{[^{}=]*[=}]?|[^\\{}]+|[^]/g;

/** Reads one list item of an intent: `{entity=text}` is a label; `{entity}`, `[optional]` and `(a|b)` make a pattern. */
export function parseExample(source: string, place: Place): Example {
  if (!/[\\{[(]/.test(source)) return { text: source.trimEnd(), isPattern: false, entities: [], place };
  const entities: EntityLabel[] = [];
  const open: EntityLabel[] = [];
  let text = '';
  let template = '';
  let hasSlot = false;
  let count = 0;
  for (const { 0: piece, index } of source.matchAll(PIECE)) {
    const inner = open.at(-1);
    if (piece.startsWith('{')) {
      if (!/[=}]$/.test(piece))
        throw new ModelError(place, `${quote(piece)} is not closed: add "}", or write a plain brace as \\{`);
      const name = piece.slice(1, -1).trim().replace(/^@/, '').replace(/["']/g, '');
      if (piece.endsWith('=')) {
        const label = { ...splitRole(name), start: text.length, end: text.length, children: [] };
        (inner?.children ?? entities).push(label);
        checkLimit(place, 'labels in an utterance', ++count);
        checkLimit(place, 'levels of nesting', open.push(label));
        continue;
      }
      hasSlot ||= name !== '';
      template += `{${name}}`;
      text += piece;
    } else if (piece === '}' && inner) {
      inner.end = text.length;
      open.pop();
      // A label inside another of its own kind adds nothing.
      if (open.some(({ entity, role }) => entity === inner.entity && role === inner.role)) {
        open.at(-1)?.children?.splice(-1, 1, ...(inner.children ?? []));
      }
    } else {
      // Paths are common in utterances, so a doubled backslash is an escape only next to a label.
      const isEscape =
        /^\\./.test(piece) && (piece !== '\\\\' || inner !== undefined || source[index + 2] === '{');
      const plain = isEscape ? piece.slice(1) : piece;
      const atStart = text.length === inner?.start;
      // In `order{item= a pizza}` the space is all that parts two words; in `{item = a pizza}` it is layout.
      const partsWords = atStart && source[index - 2] !== ' ' && /\S/.test(text.slice(-1));
      text += atStart && !partsWords ? plain.trimStart() : plain;
      template += piece;
    }
  }
  if (open[0]) throw new ModelError(place, `the label ${quote(open[0].entity)} is not closed with "}"`);
  if (hasSlot && entities.length > 0) {
    throw new ModelError(place, "a line cannot hold both a label, {entity=text}, and a pattern's {entity}");
  }
  if (hasSlot || (entities.length === 0 && hasChoices(template)))
    return { text: template, isPattern: true, entities, place };
  trimLabels(entities, text);
  return { text: text.trimEnd(), isPattern: false, entities, place };
}

function trimLabels(labels: EntityLabel[], text: string): void {
  for (const label of labels) {
    const marked = text.slice(label.start, label.end);
    label.end = label.start + marked.trimEnd().length;
    label.start += marked.length - marked.trimStart().length;
    trimLabels(label.children ?? [], text);
  }
}

function hasChoices(template: string): boolean {
  const bare = template.replace(/\\./g, '');
  const inOrder = (...marks: string[]): boolean => {
    let at = 0;
    return marks.every((mark) => (at = bare.indexOf(mark, at) + 1) > 0);
  };
  return inOrder('[', ']') || inOrder('(', '|', ')');
}
