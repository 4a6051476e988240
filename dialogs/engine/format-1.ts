interface OldFrame {
  records: Record<string, { heard?: number; frame?: OldFrame }>;
  forwarded?: number;
  taken?: true;
}

interface OldJournal {
  frame: OldFrame;
  messages: Record<string, object>;
  opening?: number;
}

function frameOf({ records, forwarded, taken }: OldFrame): object {
  const migrated = Object.entries(records).map(([key, { heard, frame, ...record }]): [string, object] => [
    key,
    { ...record, cursor: heard, frame: frame && frameOf(frame) },
  ]);
  return {
    records: Object.fromEntries(migrated),
    offer: forwarded === undefined ? undefined : { message: forwarded, taken },
  };
}

/** A journal of format 1 in today's shape, still to be checked. One that is too damaged for that throws. */
export function journalFromFormat1(stored: object): object {
  const { frame, messages, opening, ...rest } = stored as OldJournal;
  const kept = Object.entries(messages).map(([at, message]): [string, object] => [
    at,
    { ...message, begins: Number(at) === opening ? 'request' : undefined },
  ]);
  return { ...rest, frame: frameOf(frame), messages: Object.fromEntries(kept) };
}
