// Reads what a message does to a form's fields, at a question, at the summary and in the message that starts it. In turn:
//
//   1. free text that the message gives a field by name ("change the note to see you Friday") is taken out of it;
//   2. the recognizer's entities, then the choices, numbers, days and times that the reader finds, go to their fields;
//   3. a field that is named and has got no value is asked, emptied or given what follows its name.

import { stretchOf, type Clause, type Reading, type Stretch } from '../../../recognizers/reader/reading.js';
import { en } from '../../languages/en/index.js';
import { readAnswer } from '../../prompts/answers/answer.js';
import { clausesWith } from '../../prompts/answers/decide.js';
import { assign, strayNumber, type Assigned } from './assign.js';
import type { Change } from './edits.js';
import { namesIn, taggedIn } from './entities.js';
import { nameReader, type NameReader } from './names.js';
import { assignOptions, optionsIn } from './options.js';
import type { Scene } from './scene.js';
import { assignNames, strayText } from './texts.js';
import { changeFor, wishIn, type Wish } from './wishes.js';

export interface Changes {
  /** Each with the stretches of the text that asked for it. */
  changes: (Change & { words: Stretch[] })[];
  reading: Reading;
  /** The clauses that asked for a change. */
  used: Clause[];
  /** Whether the message opens with an order that names a field: "change the date". */
  ordered: boolean;
  /** With the form's words in the language that the message turned out to be in. */
  scene: Scene;
}

/** The text with spaces in place of the words of the changes, so that the offsets of the rest hold. */
export const without = (text: string, changes: readonly { words: Stretch[] }[]): string =>
  changes
    .flatMap(({ words }) => words)
    .reduce((rest, { from, to }) => rest.slice(0, from) + ' '.repeat(to - from) + rest.slice(to), text);

function wishesIn(reading: Reading, nameAt: NameReader, scene: Scene): Wish[] {
  const wishes = reading.clauses.flatMap((clause) => wishIn(clause, reading, nameAt, scene) ?? []);
  // While a question is open, "the time is fine" is more likely part of its answer than an order.
  return scene.atSummary
    ? wishes
    : wishes.filter(({ verb }) => verb !== undefined && scene.asked !== undefined);
}

/** Free text runs to the end of the message, or to a clause that gives another field a value. */
function freeTexts(reading: Reading, wishes: Wish[], nameAt: NameReader, scene: Scene): Changes['changes'] {
  const changes: Changes['changes'] = [];
  let taken = 0;
  for (const wish of wishes) {
    const { value, named, start } = wish;
    if (value === undefined || start < taken || !named.fields.every(({ kind }) => kind === 'text')) continue;
    const next = reading.clauses.find(
      (clause) =>
        clause.start > value &&
        (wishes.some((other) => other.clause === clause && other.value !== undefined) ||
          (clause.pieces.some((piece) => piece.value) && clause.pieces.some((piece) => nameAt(piece.start)))),
    );
    taken = next?.start ?? reading.tokens.length;
    const change = changeFor(wish, taken, reading, scene);
    if (change) changes.push({ ...change, words: [stretchOf(reading, { start, end: taken })] });
  }
  return changes;
}

export function readChanges(text: string, given: Scene): Changes {
  const expects = given.asked?.kind === 'time' ? 'clock' : given.asked?.kind === 'date' ? 'day' : undefined;
  const wanted = { options: optionsIn(given), expects } as const;
  const whole = readAnswer(text, given.context, wanted);
  const scene = whole.context.wording === given.context.wording ? given : { ...given, wording: en.forms };

  const nameInWhole = nameReader(whole.tokens, scene);
  const wishesOfWhole = wishesIn(whole, nameInWhole, scene);
  const ordered = wishesOfWhole.some(({ verb, start }) => verb === 'change' && start === 0);
  const texts = freeTexts(whole, wishesOfWhole, nameInWhole, scene);
  const left = without(text, texts);
  const unnamed = texts.length > 0 ? readAnswer(left, scene.context, wanted) : whole;
  const tagged = taggedIn(scene);
  const entities = namesIn(unnamed, tagged);
  const names = entities.map(({ from, to, field }) => ({ from, to, of: field.name }));
  const reading = names.length > 0 ? readAnswer(left, scene.context, { ...wanted, names }) : unnamed;

  const nameAt = reading === whole ? nameInWhole : nameReader(reading.tokens, scene);
  const wishes = reading === whole ? wishesOfWhole : wishesIn(reading, nameAt, scene);
  // In "change the cabin to 2", the bare number is for the cabin or for nothing.
  const isMisplaced = ({ findings: [finding], edits }: Assigned): boolean =>
    finding?.kind === 'number' &&
    finding.noun.length === 0 &&
    wishes.some(
      ({ value, named }) =>
        value === finding.start && !named.fields.some(({ name }) => edits.some((edit) => edit.name === name)),
    );
  const assigned: Assigned[] = [
    ...assignNames(reading, entities, scene),
    ...assignOptions(reading, nameAt, scene),
    ...assign(reading, tagged, scene).filter((one) => !isMisplaced(one)),
  ];
  const touches = (name: string): boolean =>
    assigned.some(({ edits }) => edits.some((edit) => edit.name === name));
  const used = assigned.flatMap(({ findings }) => clausesWith(findings));
  const wished = wishes.flatMap((wish) => {
    const settled =
      wish.named.fields.some(({ name }) => touches(name)) ||
      (used.includes(wish.clause) && wish.named.fields.every(({ kind }) => kind !== 'boolean'));
    const end = wish.value !== undefined && wish.value >= wish.end ? reading.tokens.length : wish.end;
    const change = settled ? undefined : changeFor(wish, end, reading, scene);
    return change
      ? [{ ...change, clause: wish.clause, words: [stretchOf(reading, { start: wish.start, end })] }]
      : [];
  });

  const changes = [
    ...texts,
    ...assigned.map(({ findings, ...change }) => ({
      ...change,
      words: findings.map((one) =>
        stretchOf(reading, {
          start: one.start,
          end: one.end + (one.kind === 'number' ? one.noun.length : 0),
        }),
      ),
    })),
    ...wished.map(({ edits, sure, words }) => ({ edits, sure, words })),
  ];
  const strays = scene.atSummary ? straysIn(without(text, changes), changes.length > 0, scene) : [];
  return {
    changes: [...changes, ...strays.map((change) => ({ ...change, words: [] }))],
    reading,
    used: [...used, ...wished.map(({ clause }) => clause)],
    ordered,
    scene,
  };
}

/** What is left over at the summary. Beside a change that was understood, it is more likely a remark than another wish. */
function straysIn(left: string, understood: boolean, scene: Scene): Change[] {
  const reading = readAnswer(left, scene.context);
  const texts = strayText(reading, scene);
  const sure = texts.filter((change) => change.sure);
  if (understood || sure.length > 0) return sure;
  const stray = strayNumber(reading, scene) ?? texts.at(-1);
  return stray ? [stray] : [];
}
