import { isForeign, plays } from '../../../recognizers/reader/reading.js';
import { phrase } from '../../../recognizers/reader/text/phrases.js';
import type { Verdict } from '../../prompts/answers/answer.js';
import { judgeConfirm } from '../../prompts/answers/confirm.js';
import { restOf } from '../../prompts/answers/decide.js';
import { says } from '../../prompts/answers/skip.js';
import { keeps, surely, type Change } from './edits.js';
import { readChanges, without, type Changes } from './read-changes.js';
import type { Scene } from './scene.js';
import { opensWithChange } from './wishes.js';

/** Yes, no, or what to change. */
export type Review = boolean | Change[];

/** Whether a yes comes with a wish that was not understood: "yes, add a dog", "yes, another airport". */
function wantsMore({ reading, scene }: Changes): boolean {
  const { tokens } = reading;
  const { add, clear } = scene.wording;
  return reading.clauses.some(
    ({ asks, pieces }) =>
      !asks &&
      pieces.some(
        ({ start, end }) =>
          (phrase(add, tokens, start) ?? phrase(clear, tokens, start)) &&
          pieces.some((piece) => piece.start >= end && (isForeign(piece) || plays(piece, 'dateFillers'))),
      ),
  );
}

/** Reads the reply to a form's summary, whose last question is `closing`. */
export function readReview(text: string, scene: Scene, closing: string, problem: string): Verdict<Review> {
  const { context, wording } = scene;
  const { yes, agreements, no } = context.wording;
  const confirming = (said: string): Verdict<boolean> =>
    judgeConfirm(said, { ...context, question: closing });
  if ([yes, agreements, no].some((phrases) => says(text, phrases, wording.thanks))) return confirming(text);
  const clicked = [...scene.shown.keys()].find(({ label }) => label.trim() === text.trim());
  if (clicked) return { value: [surely({ name: clicked.name })] };

  const read = readChanges(text, scene);
  const changes = read.changes.map(({ edits, sure }) => ({ edits, sure }));
  // "Yes, two seats" only repeats what the summary shows.
  const repeats = changes.every(({ edits }) => edits.some((edit) => keeps(edit, scene)));
  const stance = confirming(without(text, read.changes));
  const agrees = 'value' in stance && stance.value;
  if (agrees && repeats) return wantsMore(read) ? { problem } : stance;
  if (changes.length > 0) return { value: changes, wordy: true, rest: restOf(read.reading, read.used) };
  if ('value' in stance) return stance;
  // "I want to change something" is a no.
  const wantsChange =
    text === wording.changeLabel ||
    read.reading.clauses.some((clause) => opensWithChange(clause, read.reading, read.scene));
  return wantsChange ? { value: false, wordy: true } : { problem };
}
