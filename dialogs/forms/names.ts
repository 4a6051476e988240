import { inWords, type Field } from './field.js';
import type { FormWording } from './wording.js';
import { after, wordsOf, type Word } from './words.js';

/** Words that point at fields. */
export interface Named {
  /** All that they could mean. */
  fields: Field[];
  end: number;
}

export type NameReader = (words: readonly Word[], at: number) => Named | undefined;

const stem = (word: Word | undefined): string | undefined => word?.text.replace(/(?<=...)(e?s|e?n|e)$/, '');

/** Reads a label or synonym, or else part of one, the key, the word for the type, or the present value. */
export function nameReader(
  fields: readonly Field[],
  shown: ReadonlyMap<Field, string>,
  wording: FormWording,
): NameReader {
  const { leads, articles, links, dateNames, timeNames } = wording;
  const names = fields.flatMap((field) => {
    const { kind = '', label, synonyms = [] } = field;
    const timed = ['dateTime', 'isoDateTime'].includes(kind);
    const types = [...(timed || kind === 'date' ? dateNames : []), ...(timed ? timeNames : [])];
    const name = (text: string, own: boolean): { field: Field; words: Word[]; own: boolean } => ({
      field,
      words: wordsOf(text),
      own,
    });
    return [
      ...[label, ...synonyms].map((text) => name(text, true)),
      ...[inWords(field.name), ...types].map((text) => name(text, false)),
    ];
  });
  const values = [...shown].map(([field, text]) => ({ field, words: wordsOf(text) }));

  const one: NameReader = (words, at) => {
    const follow = (name: readonly Word[], from: number): number => {
      let length = 0;
      while (from + length < name.length && stem(name[from + length]) === stem(words[at + length])) length++;
      return length;
    };
    const small = (index: number): boolean => after(words, index, leads, articles, links) > index;
    const fits = names.flatMap(({ field, words: name, own }) =>
      name.flatMap((_, from) => {
        let length = follow(name, from);
        if (length === name.length) return [{ field, length, whole: own }];
        // The "of" of "Number of seats" names nothing.
        while (length > 0 && small(at + length - 1)) length--;
        return length > 0 && !small(at) ? [{ field, length, whole: false }] : [];
      }),
    );
    for (const { field, words: value } of values) {
      // "Change Oslo to Bergen".
      const end = at + value.length;
      if (
        end > at &&
        follow(value, 0) === value.length &&
        after(words, end, links) > end &&
        end + 1 < words.length
      )
        fits.push({ field, length: value.length, whole: false });
    }
    const [best] = fits.sort((a, b) => b.length - a.length || Number(b.whole) - Number(a.whole));
    if (!best) return undefined;
    const equals = fits.filter(({ length, whole }) => length === best.length && whole === best.whole);
    return {
      fields: fields.filter((field) => equals.some((fit) => fit.field === field)),
      end: at + best.length,
    };
  };

  // Two names may narrow it down together: "the departure day".
  return (words, at) => {
    const first = one(words, at);
    if (!first) return undefined;
    const { end } = first;
    const adjacent = words[end]?.start === (words[end - 1]?.end ?? 0) + 1;
    const second = adjacent && after(words, end, links, wording.from) === end ? one(words, end) : undefined;
    const both = second?.fields.filter((field) => first.fields.includes(field)) ?? [];
    return second && both.length > 0 ? { fields: both, end: second.end } : first;
  };
}
