import { messageAt } from './cursor.js';
import {
  framesAlong,
  isFinished,
  type Frame,
  type Journal,
  type JournalRecord,
  type RecordKind,
} from './journal.js';
import { unwrap } from './outcome.js';

interface OpenDialog {
  /** The name that it was called by. */
  name: string;
  round?: number;
  /** Its finished records, oldest first. */
  records: { name: string; kind: RecordKind; value?: unknown; error?: string }[];
}

const nameOf = (key: string): string => key.replace(/#0$/, '');

function contentOf(
  journal: Journal,
  { outcome, cursor }: JournalRecord,
): { value: unknown } | { error: string } {
  if (!outcome) return { value: messageAt(journal, cursor)?.text };
  if ('value' in outcome) return { value: unwrap(outcome) };
  return { error: 'error' in outcome ? outcome.error.message : JSON.stringify(outcome.thrown) };
}

function pathToOutsideWait({ records }: Frame): string[] | undefined {
  for (const [key, { outside, outcome, frame }] of Object.entries(records)) {
    const rest = outcome ? undefined : outside === undefined ? frame && pathToOutsideWait(frame) : [];
    if (rest) return [key, ...rest];
  }
  return undefined;
}

/** The dialogs from the root down to where it waits, for people to read. */
export function describeJournal(journal: Journal): OpenDialog[] {
  const path = journal.pending?.path ?? pathToOutsideWait(journal.frame) ?? [];
  const frames = framesAlong(journal, path);
  return path.slice(0, -1).map((key, depth) => ({
    name: nameOf(key),
    round: frames[depth]?.records[key]?.round,
    records: Object.entries(frames[depth + 1]?.records ?? {})
      .filter(([, record]) => isFinished(record))
      .sort(([, a], [, b]) => a.at - b.at)
      .map(([key, record]) => ({ name: nameOf(key), kind: record.kind, ...contentOf(journal, record) })),
  }));
}
