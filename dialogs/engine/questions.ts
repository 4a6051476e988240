// Which question an answer was given for. A record keeps a fingerprint of what was shown. When the text differs on a
// replay, a deploy has either reworded the question or put another in its place, and only a name that is used for
// several questions makes the second likely. So under such a name records follow their questions, and under any other
// the answer is kept, with a doubt that a later use of the name can still bring up.

import { hash } from 'node:crypto';
import type { Host } from './host.js';
import { isFinished, type Frame, type JournalRecord } from './journal.js';
import { forgetSince, isFixed } from './past.js';
import type { Scope, Wanted } from './scope.js';

/** A record that was kept though its question, or one inside it, reads differently now. */
export interface Doubt {
  scope: Scope;
  name: string;
  record: JournalRecord;
}

export const keyOf = (name: string, occurrence: number): string => `${name}#${occurrence}`;

export function fingerprint({ locale, timeZone }: Host, question: unknown): string | undefined {
  if (question === undefined) return undefined;
  return `${hash('sha1', JSON.stringify(question), 'base64url').slice(0, 11)} ${locale} ${timeZone}`;
}

/** The same question reads differently in another locale or time zone, so those cannot be compared. */
export function differ(one: string | undefined, other: string | undefined): boolean {
  if (one === undefined || other === undefined) return false;
  return one !== other && one.slice(one.indexOf(' ')) === other.slice(other.indexOf(' '));
}

const keysOf = ({ records }: Frame, name: string): string[] =>
  Object.keys(records).filter((key) => key.slice(0, key.lastIndexOf('#')) === name);

const occurrenceIn = (key: string): number => Number(key.slice(key.lastIndexOf('#') + 1));

/** Asks a record's question again, with all that followed. Says whether the past allows that. */
function reopen({ run }: Scope, record: JournalRecord): boolean {
  run.past.leaveToNewerCode();
  if (isFixed(run.journal, record)) return false;
  run.halt({ is: 'again', prepare: () => forgetSince(run.journal, record.at) });
  return true;
}

/** Puts the record of the wanted question in its place, or clears the place. The others keep their answers. */
function rearrange(
  { run, frame }: Scope,
  { name, occurrence, shown }: Wanted,
  found: JournalRecord,
): boolean {
  const keys = keysOf(frame, name);
  const own = keys.find((key) => occurrenceIn(key) > occurrence && frame.records[key]?.shown === shown);
  const moving = own === undefined ? undefined : frame.records[own];
  run.past.leaveToNewerCode();
  if (isFixed(run.journal, found) || (moving && isFixed(run.journal, moving))) return false;
  frame.records[own ?? keyOf(name, Math.max(...keys.map(occurrenceIn)) + 1)] = found;
  if (moving) frame.records[keyOf(name, occurrence)] = moving;
  else Reflect.deleteProperty(frame.records, keyOf(name, occurrence));
  return true;
}

/** Sees to it that the wanted place holds no answer to another question. Gives false if the past does not allow that. */
export function sortOut(scope: Scope, wanted: Wanted): boolean {
  const { run, frame } = scope;
  const { kind, name, occurrence, shown } = wanted;
  for (const { record } of run.doubts.filter((doubt) => doubt.scope === scope && doubt.name === name)) {
    const hasMoved = shown !== undefined && record.shown === shown;
    const isPrompt = record.kind === 'call' && record.shown !== undefined;
    if (!hasMoved && !(kind === 'call' && (isPrompt || !isFixed(run.journal, record)))) continue;
    frame.shared = [...new Set([...(frame.shared ?? []), name])];
    return reopen(scope, record);
  }

  const found = frame.records[keyOf(name, occurrence)];
  if (!found || !differ(found.shown, shown)) return true;
  // What precedes a bare `receive` is often just the reply to the message before, so only a move tells against it.
  if (kind === 'call') {
    if (!isFinished(found)) run.past.leaveToNewerCode();
    if (keysOf(frame, name).length > 1 || frame.shared?.includes(name))
      return rearrange(scope, wanted, found);
    for (const { at } of scope.lineage) {
      if (!at.parent || at.name === undefined || !at.record) continue;
      const first = at.parent.frame.records[keyOf(at.name, 0)];
      if (first && first !== at.record) return reopen(scope, first);
      run.doubts.push({ scope: at.parent, name: at.name, record: at.record });
    }
  }
  run.doubts.push({ scope, name, record: found });
  return true;
}
