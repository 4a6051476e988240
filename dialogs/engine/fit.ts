// Whether the code that is deployed may use the record that it finds in a place. One that does not fit is made again
// if nothing has come of it yet, and otherwise stops the dialog: see `past.ts`.

import { entriesIn, isFinished, type Journal, type JournalRecord } from './journal.js';
import type { Outcome } from './outcome.js';
import { isFixed, lastEffectIn, newEpoch } from './past.js';
import { differ, keyOf, sortOut } from './questions.js';
import type { Scope, Wanted } from './scope.js';

/** The record to use, or else that a new one is needed, which may have failed already. */
type Fit = { record: JournalRecord } | { record?: undefined; outcome?: Outcome; replaced?: JournalRecord };

/** Whether a question may show an answer that is newer than its own. Only plain words can be ruled out: the rest get formatted. */
function mayShowNewer(journal: Journal, found: JournalRecord, question: unknown): boolean {
  const text = JSON.stringify(question).toLowerCase();
  const own = found.frame ? entriesIn(found.frame).map(({ record }) => record) : [];
  return entriesIn(journal.frame).some(({ record }) => {
    if (
      own.includes(record) ||
      record.at <= found.at ||
      !isFinished(record) ||
      !(record.asked ?? record.epoch)
    )
      return false;
    const value = record.outcome && 'value' in record.outcome ? record.outcome.value : undefined;
    return typeof value !== 'string' || !/^[\p{L} ]+$/u.test(value) || text.includes(value.toLowerCase());
  });
}

/** A yes is consent to what was shown, so it lapses when that reads differently or an answer before it is newer. */
function lapsed({ run }: Scope, found: JournalRecord, { shown, asks }: Wanted): boolean {
  const { journal, lastAnswer } = run;
  const role = asks?.role;
  const reworded = differ(found.shown, shown);
  // Answers that have only changed places within the fixed past are no news.
  const outdated = lastAnswer > found.at && (found.unused ?? lastAnswer >= lastEffectIn(journal.frame));
  if (outdated && (found.consent ?? role === 'confirms')) return true;
  if (outdated) return role === 'decides' && reworded && mayShowNewer(journal, found, asks?.question);
  return reworded && role === 'confirms' && !isFixed(journal, found);
}

export function fit(scope: Scope, wanted: Wanted): Fit {
  const { journal, past } = scope.run;
  const { kind, name, occurrence, version, label } = wanted;
  const key = keyOf(name, occurrence);
  // A dialog that is known to fail, or is about to, will act on no answer.
  const failing = scope.at.failed !== undefined || journal.raising !== undefined;
  if (!failing && !sortOut(scope, wanted)) {
    const outcome = past.stopHere(`the questions under the name of the ${label} are no longer the same`);
    return { outcome, replaced: scope.frame.records[key] };
  }

  const found = scope.frame.records[key];
  if (!found) return {};
  past.reach(found);
  const isSame = found.kind === kind && found.version === version;
  if (isSame && (failing || !lapsed(scope, found, wanted))) return { record: found };
  if (scope.at.failed) return { replaced: found };
  past.leaveToNewerCode(found.version, version);
  if (!isFixed(journal, found)) {
    newEpoch(journal);
    return { replaced: found };
  }

  if (found.kind !== kind)
    return { outcome: past.stopHere(`the ${label} was a ${found.kind}`), replaced: found };
  const why = isSame
    ? 'was confirmed before an answer that it now follows'
    : 'has another version or kind of prompt';
  past.stopAtEnd(found.frame && !found.outcome ? found.frame : scope.frame, `the ${label} ${why}`);
  found.version = version;
  return { record: found };
}
