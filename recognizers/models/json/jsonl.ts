import { z } from 'zod';
import { type Draft, isSpanOf } from '../draft.js';
import { maxLineLength } from '../limits.js';
import { ModelError, type Place, quote } from '../model-error.js';
import type { EntityLabel } from '../model.js';
import { parseJson } from './parse-json.js';
import { check, isRecord, listOf } from './shapes.js';

const label: z.ZodType<EntityLabel> = z.object({
  entity: z.string().min(1),
  start: z.int(),
  end: z.int(),
  role: z
    .string()
    .nullish()
    .transform((role) => role ?? undefined),
  children: z.lazy(() => listOf(label)).optional(),
});
const row = z.object({ text: z.string(), intent: z.string(), entities: listOf(label) });

/** Looks at two lines, so that a file whose first line is broken is still known for what it is. */
export function isJsonLines(text: string): boolean {
  const head = text.slice(0, 2 * maxLineLength).trimStart();
  const [first = '', second = ''] = head.split(/\n\s*/, 2).map((line) => line.trim());
  const isObject = (line: string): boolean => line.startsWith('{') && line.endsWith('}');
  if (!first.startsWith('{') || second === '') return false;
  return (isObject(first) && !/^[,\]}]/.test(second)) || (!first.endsWith('[') && isObject(second));
}

export async function readJsonLines(draft: Draft, file: string, text: string): Promise<void> {
  const lines: { source: string; place: Required<Place> }[] = [];
  await draft.reading.eachLine(file, text, (line, place) => {
    if (line.trim() !== '') lines.push({ source: line.trim(), place });
  });
  for (const { source, place } of lines) {
    addRow(draft, place, await parseJson(draft.reading, file, source, place.line));
    await draft.reading.pause();
  }
}

export function addRow(draft: Draft, place: Place, value: unknown): void {
  const utterance = check(place, 'utterance', row, value);
  const checkSpans = (labels: EntityLabel[], from: number, to: number): void => {
    for (const { entity, start, end, children = [] } of labels) {
      if (start < from || end > to || !isSpanOf(utterance.text, start, end)) {
        throw new ModelError(
          place,
          `the label ${quote(entity)} spans ${start} to ${end}, which is not a run of whole characters within ${from} to ${to}`,
        );
      }
      checkSpans(children, start, end);
    }
  };
  checkSpans(utterance.entities, 0, utterance.text.length);
  for (const key of isRecord(value) ? Object.keys(value) : []) {
    if (!Object.hasOwn(row.shape, key))
      draft.reading.warn(place, `${quote(key)} is not supported, and is ignored`);
  }
  draft.addUtterance(place, utterance);
}
