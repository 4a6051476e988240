import {
  byValue,
  changeOf,
  clearing,
  editOf,
  isTelling,
  setsText,
  setsValue,
  stanceOf,
  type Change,
  type Scene,
} from './edits.js';
import { nameReader, type NameReader } from './names.js';
import { Sentence } from './sentence.js';
import { after, wordsOf } from './words.js';

/** No wish takes this long to say, and the limits bound the work. */
const limit = { characters: 1000, openingPhrases: 12, joints: 6 };

/** "Change the date", "remove the note", "seats to 3". */
function nameFirst(sentence: Sentence, at: number, nameAt: NameReader, scene: Scene): Change | undefined {
  const { words, text } = sentence;
  const { change, clear, links, from, it, add } = scene.wording;
  const named = nameAt(words, at);
  if (!named) return undefined;
  const { fields, end } = named;
  const asks = changeOf(fields, ({ name }) => ({ name }), scene);
  if (sentence.endsAt(end)) {
    const clears =
      sentence.opensWith(clear, at) ||
      words.some((_, index) => index >= end && after(words, index, clear) > index);
    return clears ? changeOf(fields, clearing, scene) : asks;
  }
  if (sentence.opensWith(clear, at)) return undefined;

  const old = after(words, end, from);
  const link =
    old > end ? words.findIndex((_, index) => index > old && after(words, index, links) > index) : -1;
  const start = after(words, Math.max(end, link), links);
  const said = sentence.slice(start);
  const linked = start > end || /^\s*[:=]/.test(text.slice(words[end - 1]?.end));
  // "Change the name to something else".
  if (linked && sentence.endsAt(start, it, add)) return asks;
  // "The name is fine".
  const approves = stanceOf(said, scene) && !sentence.opensWith(change, at);
  // Without a link, the "to" of "change to Friday" might not be the field called "To".
  const able = fields.filter(
    (field) => field.kind === 'boolean' || (!approves && (linked || isTelling(field))),
  );
  const found = changeOf(able, (field) => editOf(field, said, scene), scene);
  return able.length > 0 && (linked || setsValue(found)) ? found : undefined;
}

/** "3 seats". */
function nameLast(sentence: Sentence, nameAt: NameReader, scene: Scene): Change | undefined {
  for (let at = sentence.start + 1; at < sentence.words.length; at++) {
    const named = nameAt(sentence.words, at);
    if (!named || !sentence.endsAt(named.end)) continue;
    const said = sentence.slice(sentence.start, at);
    // "The first date" is not the first of the month.
    const counted = named.fields.every(
      ({ kind }) => kind === 'date' || kind === 'dateTime' || kind === 'isoDateTime',
    );
    if (counted && after(sentence.words, sentence.start, Object.keys(scene.context.wording.ordinals)) === at)
      return changeOf(named.fields, ({ name }) => ({ name }), scene);
    const found = changeOf(named.fields.filter(isTelling), (field) => editOf(field, said, scene), scene);
    if (setsValue(found)) return found;
  }
  return undefined;
}

/** "Make it Friday". */
function nameless(sentence: Sentence, scene: Scene): Change | undefined {
  const { change, it, links } = scene.wording;
  if (sentence.endsAt(sentence.start)) return undefined;
  // The "in" of "in two days" and the "the" of "the 15th" belong to the value, so the longest reading wins.
  for (const at of sentence.places) {
    const found = byValue(sentence.slice(at), scene);
    if (found) return found;
  }
  // Any words would do for a text field, so even when there is only one, the user is asked.
  const verb = sentence.find(change);
  const gives = verb >= 0 && [it, links].some((phrases) => sentence.find(phrases, verb) > verb);
  const texts = [...scene.shown.keys()].filter(({ kind }) => gives && kind === 'text');
  const edits = texts.map((field) => editOf(field, sentence.slice(sentence.start), scene));
  return edits.length > 0 ? { edits, sure: false } : undefined;
}

function readOne(text: string, nameAt: NameReader, scene: Scene, mustName: boolean): Change | undefined {
  const sentence = new Sentence(text, scene.wording);
  if (sentence.places.length > limit.openingPhrases) return undefined;
  // A label may be a word that could also lead up to one, such as "Make" or "To", so each place is tried.
  for (const at of sentence.places) {
    const found = nameFirst(sentence, at, nameAt, scene);
    if (found) return found;
  }
  if (sentence.find(scene.wording.clear) >= 0) return undefined;
  return nameLast(sentence, nameAt, scene) ?? (mustName ? undefined : nameless(sentence, scene));
}

/** Drops the old value from "3 instead of 2", unless the words may be part of a free text. */
function withoutOld(
  text: string,
  scene: Scene,
  read: (text: string) => Change | undefined,
): Change | undefined {
  const words = wordsOf(text);
  const at = words.findIndex((_, index) => after(words, index, scene.wording.insteadOf) > index);
  if (at < 1) return read(text);
  const found = read(text.slice(0, words[at]?.start).replace(/,?\s*$/, ''));
  const old = words.slice(after(words, at, scene.wording.insteadOf));
  const isShown = after(old, 0, [...scene.shown.values()]) === old.length;
  return found?.sure && setsText(found, scene) && !isShown ? read(text) : found;
}

/** Reads one or more wishes: "change the date", "make it Friday", "3 seats and change the cabin". */
export function readChanges(text: string, scene: Scene): Change[] | undefined {
  if (text.length > limit.characters) return undefined;
  const nameAt = nameReader(scene.fields, scene.shown, scene.wording);

  const words = wordsOf(text);
  const joints = words
    .flatMap((word, at) => {
      const left = words[at - 1]?.end ?? 0;
      const end = after(words, at, scene.context.wording.and);
      const joins = end > at || /[,;]\s/.test(text.slice(left, word.start));
      return joins ? { left, right: words[end]?.start ?? text.length } : [];
    })
    .slice(0, limit.joints);

  const readFrom = (start: number): Change[] | undefined => {
    const read = (end?: number): Change | undefined =>
      withoutOld(text.slice(start, end), scene, (part) => readOne(part, nameAt, scene, start > 0));
    const all = read();
    if (all && setsValue(all) && !setsText(all, scene)) return [all];
    for (const { left, right } of joints.filter(({ left }) => left > start)) {
      const first = read(left);
      const others = first && readFrom(right);
      // In "change the note to aisle and seats", the seats are part of the note.
      if (others && (!setsText(first, scene) || others.some(setsValue))) return [first, ...others];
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
        (nameAt(words, at) !== undefined || byValue(word.text, scene) !== undefined)),
  );
}
