import { z } from 'zod';
import { isRecord } from '../../is-record.js';
import { type Draft, isSpanOf } from '../draft.js';
import { checkLimit, maxLineLength } from '../limits.js';
import { ModelError, type Place, quote } from '../model-error.js';
import type { EntityLabel, Utterance } from '../model.js';
import { fromCodePoints, leadOfCodePoints } from './offsets.js';
import { parseJson } from './parse-json.js';
import { check, listOf } from './shapes.js';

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
  const rows = [];
  for (const { source, place } of lines) {
    rows.push({ place, value: await parseJson(draft.reading, file, source, place.line) });
    await draft.reading.pause();
  }
  await addRows(draft, rows);
}

export async function addRows(draft: Draft, rows: { place: Place; value: unknown }[]): Promise<void> {
  const { reading } = draft;
  const read = [];
  let lead = 0;
  for (const { place, value } of rows) {
    const utterance = check(place, 'utterance', row, value);
    checkLimit(place, 'labels in an utterance', utterance.entities.length);
    for (const key of isRecord(value) ? Object.keys(value) : []) {
      if (!Object.hasOwn(row.shape, key))
        reading.warn(place, `${quote(key)} is not supported, and is ignored`);
    }
    const ownLead = leadOfCodePoints(utterance);
    lead += ownLead;
    read.push({ place, utterance, ownLead });
    await reading.pause();
  }
  const inCodePoints = lead > 0;
  for (const { place, utterance, ownLead } of read) {
    if (inCodePoints && ownLead > 0)
      reading.warn(
        place,
        'the offsets count code points, as Python does, and not UTF-16 units; they are converted',
      );
    else if (inCodePoints ? ownLead < 0 : ownLead > 0)
      reading.warn(
        place,
        `the labels of ${quote(utterance.text)} miss their words: it counts emoji unlike the other rows`,
      );
    addRow(draft, place, inCodePoints ? fromCodePoints(utterance) : utterance);
    await reading.pause();
  }
}

function addRow(draft: Draft, place: Place, utterance: Utterance): void {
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
  draft.addUtterance(place, utterance);
}
