import type { AnswerContext } from '../prompts/answers/answer.js';
import type { Field } from './field.js';
import { nameReader, type NameReader } from './names.js';
import { readValue } from './read-value.js';
import type { FormWording } from './wording.js';
import { after, afterAll, wordsOf, type Word } from './words.js';

/** What to do to one field: set its value, or without one, ask its question after saying `problem`. */
export interface Edit {
  name: string;
  answer?: { value: unknown };
  problem?: string;
}

/** One wish to change something. Unless it is `sure`, the user is asked which of the edits they mean. */
export interface Change {
  edits: Edit[];
  sure: boolean;
}

export interface Scene {
  fields: readonly Field[];
  /** The fields that apply, with their values as the summary shows them. */
  shown: ReadonlyMap<Field, string>;
  wording: FormWording;
  context: AnswerContext;
}

/** No wish takes this long to say, and the limits bound the work. */
const limit = { characters: 1000, changes: 6 };

/** The text from a word on, as it was typed, without the politeness at its end. */
function rest(
  text: string,
  words: readonly Word[],
  at: number,
  closings: readonly (readonly string[])[],
): string {
  const closing = words.find(
    (_, index) => index >= at && afterAll(words, index, ...closings) === words.length,
  );
  const said = text
    .slice(words[at - 1]?.end ?? 0, closing?.start)
    .trim()
    .replace(/^[:=,]\s*/, '');
  return (closing ? said.replace(/,$/, '') : said).replace(/^["“„«]\s*([^"“”«»]*?)\s*["”“»]\.?$/, '$1');
}

function editOf(field: Field, said: string, { context }: Scene): Edit {
  // A dialog of the app's may check more than the schema does, so nothing gets past it.
  if (field.prompt || said === '') return { name: field.name };
  const verdict = readValue(field, said, context);
  return 'value' in verdict
    ? { name: field.name, answer: { value: verdict.value } }
    : { name: field.name, problem: verdict.problem };
}

/** Of the fields that words could mean, those that apply, and of these, those that could take the value. */
function changeOf(named: readonly Field[], edit: (field: Field) => Edit, { shown }: Scene): Change {
  const applying = named.filter((field) => shown.has(field));
  const all = (applying.length > 0 ? applying : named.slice(0, 1)).map((field) => ({
    field,
    edit: edit(field),
  }));
  const fitting = all.filter(({ edit }) => edit.problem === undefined);
  const kept = fitting.length > 0 ? fitting : all;
  // Any words would do for a text field, so that it alone fits them shows nothing.
  const byDefault =
    kept.length < all.length && kept.every(({ field }) => field.kind === 'text' || field.prompt);
  const edits = (byDefault ? all : kept).map(({ edit }) => edit);
  return { edits, sure: edits.length === 1 };
}

/** A value with no field named: "make it Friday". */
function byValue(said: string, asked: boolean, scene: Scene): Change | undefined {
  const fields = [...scene.shown.keys()];
  const edits = fields
    .filter(({ kind }) => kind && kind !== 'text' && kind !== 'boolean')
    .flatMap((field): Edit[] => {
      const verdict = readValue(field, said, scene.context);
      // "Friday" could be meant for a date-time too, whose question then asks for the rest.
      if (!('value' in verdict))
        return verdict.partial?.includes('"date"') ? [{ name: field.name, problem: verdict.problem }] : [];
      return Array.isArray(verdict.value) && verdict.value.length === 0 ? [] : [editOf(field, said, scene)];
    });
  if (edits.length > 0) {
    // The nights of "3 nights" may be something that the form does not count.
    const counts = fields.some(({ name, kind }) => kind === 'number' && name === edits[0]?.name);
    const { numbers, multipliers } = scene.context.wording;
    const last = wordsOf(said).slice(-1);
    const bare = /\d\W*$/.test(said) || after(last, 0, Object.keys({ ...numbers, ...multipliers })) > 0;
    return { edits, sure: edits.length === 1 && (bare || !counts) };
  }
  const texts = asked ? fields.filter(({ kind }) => kind === 'text') : [];
  return texts.length > 0
    ? { edits: texts.map((field) => editOf(field, said, scene)), sure: false }
    : undefined;
}

function readOne(whole: string, nameAt: NameReader, scene: Scene, mustName: boolean): Change | undefined {
  const { leads, change, clear, articles, links, it, closings, thanks } = scene.wording;
  const words = wordsOf(whole);
  // A label may be a word that could also lead up to one, such as "Make" or "To": try each place in turn.
  const places = [0];
  for (let at = 0, next; (next = after(words, at, leads, change, clear, articles, it, links)) > at; at = next)
    places.push(next);
  const passed = (list: readonly string[], end: number): boolean =>
    places.some((at, index) => at < end && after(words, at, list) === places[index + 1]);
  // "Can you make it Friday?" is no doubt, as "Friday?" would be.
  const text = passed(change, words.length) ? whole.replace(/\?\s*$/, '') : whole;
  const from = (at: number): string => rest(text, words, at, [closings]);
  const done = (at: number): boolean => afterAll(words, at, closings, thanks, change, clear) === words.length;

  const readings: Change[] = [];
  for (const at of places.toReversed()) {
    const named = nameAt(words, at);
    if (!named) continue;
    const { fields, end } = named;
    if (done(end)) {
      const clears =
        passed(clear, at) || words.some((_, index) => index >= end && after(words, index, clear) > index);
      return changeOf(
        fields,
        ({ name }) => ({ name, ...(clears && { answer: { value: undefined } }) }),
        scene,
      );
    }
    if (passed(clear, at)) continue;
    const start = after(words, end, links);
    const linked = start > end || /^\s*[:=]/.test(whole.slice(words[end - 1]?.end));
    // Without a link, the "to" of "change to Friday" might not be the field called "To".
    const able = linked ? fields : fields.filter(({ kind }) => kind !== 'text');
    const found = changeOf(able, (field) => editOf(field, from(start), scene), scene);
    if (able.length > 0 && (linked || found.edits.some(({ answer }) => answer))) readings.push(found);
  }
  if (readings.length > 0) return readings.at(-1);
  if (passed(clear, words.length)) return undefined;

  const start = places.at(-1) ?? 0;
  for (let at = start + 1; at < words.length; at++) {
    // "3 seats".
    const named = nameAt(words, at);
    if (!named || !done(named.end)) continue;
    const said = rest(whole.slice(0, words[at]?.start), words.slice(0, at), start, []);
    const typed = named.fields.filter(({ kind }) => kind !== 'text' && kind !== 'boolean');
    const found = changeOf(typed, (field) => editOf(field, said, scene), scene);
    if (found.edits.some(({ answer }) => answer)) return found;
  }
  if (mustName || done(start)) return undefined;
  // The "in" of "in two days" and the "the" of "the 15th" belong to the value.
  const asked = passed(change, start) && (passed(it, start) || passed(links, start));
  const tries = places.toReversed().map((at) => byValue(from(at), false, scene));
  return tries.findLast((found) => found) ?? byValue(from(start), asked, scene);
}

/** Reads one or more wishes: "change the date", "make it Friday", "3 seats and change the cabin". */
export function readChanges(text: string, scene: Scene): Change[] | undefined {
  if (text.length > limit.characters) return undefined;
  const nameAt = nameReader(scene.fields, scene.shown, scene.wording);
  const isText = ({ edits }: Change): boolean =>
    edits.some(
      ({ name, answer }) => answer && scene.fields.find((field) => field.name === name)?.kind === 'text',
    );

  const words = wordsOf(text);
  const joints = words
    .map((word, at) => ({ word, at, end: after(words, at, scene.context.wording.and) }))
    .filter(
      ({ word, at, end }) =>
        at > 0 && (end > at || /[,;]\s+$/.test(text.slice(words[at - 1]?.end, word.start))),
    )
    .slice(0, limit.changes)
    .map(({ at, end }) => ({ left: words[at - 1]?.end ?? 0, right: words[end]?.start ?? text.length }));

  const readFrom = (start: number): Change[] | undefined => {
    const read = (end?: number): Change | undefined =>
      readOne(text.slice(start, end), nameAt, scene, start > 0);
    const all = read();
    if (all?.edits.some(({ answer }) => answer) && !isText(all)) return [all];
    for (const { left, right } of joints.filter(({ left }) => left > start)) {
      const first = read(left);
      const others = first && readFrom(right);
      // In "change the note to aisle and seats", the seats are part of the note.
      if (others && !(isText(first) && others[0]?.edits.every(({ answer }) => !answer)))
        return [first, ...others];
    }
    return all && [all];
  };
  return readFrom(0);
}

/** Whether a yes comes with words that might take it back: "yes, another date". */
export function hintsAtChange(text: string, scene: Scene): boolean {
  const { change, clear, add, leads, articles, links } = scene.wording;
  const nameAt = nameReader(scene.fields, scene.shown, scene.wording);
  const words = wordsOf(text);
  return words.some(
    (word, at) =>
      after(words, at, change, clear, add) > at ||
      (after(words, at, leads, articles, links) === at &&
        (nameAt(words, at) !== undefined || byValue(word.text, false, scene) !== undefined)),
  );
}
