import type { FormWording } from './wording.js';
import { after, afterAll, wordsOf, type Word } from './words.js';

type Phrases = readonly string[];

/** One wish, in the form "no, | change | the | seats | to | 3 | please". Positions count words. */
export class Sentence {
  readonly words: Word[];
  /** Where each of the opening phrases starts, and last, where they end. */
  readonly places = [0];
  readonly text: string;

  constructor(
    text: string,
    private readonly wording: FormWording,
  ) {
    const { leads, change, clear, articles, it, links } = wording;
    this.words = wordsOf(text);
    for (
      let at = 0, next;
      (next = after(this.words, at, leads, change, clear, articles, it, links)) > at;
      at = next
    )
      this.places.push(next);
    // "Can you make it Friday?" is no doubt, as "Friday?" would be.
    this.text = this.find(change) > 0 ? text.replace(/\?\s*$/, '') : text;
  }

  /** The position after the opening phrases. */
  get start(): number {
    return this.places.at(-1) ?? 0;
  }

  /** Where the first opening phrase of that list starts, or -1. */
  find(phrases: Phrases, from = 0): number {
    return (
      this.places.find(
        (at, index) => at >= from && after(this.words, at, phrases) === this.places[index + 1],
      ) ?? -1
    );
  }

  /** Whether a phrase of that list comes among the opening ones, before `end`. */
  opensWith(phrases: Phrases, end: number): boolean {
    const at = this.find(phrases);
    return at >= 0 && at < end;
  }

  /** Whether nothing follows but politeness, and the verb that some languages put last. */
  endsAt(at: number, ...more: Phrases[]): boolean {
    const { closings, thanks, change, clear } = this.wording;
    return afterAll(this.words, at, closings, thanks, change, clear, ...more) === this.words.length;
  }

  /** The text from one word up to another as it was typed, without quotes or the politeness at its end. */
  slice(from: number, to = this.words.length): string {
    const { words } = this;
    const end = words.find(
      (_, at) => at === to || (at >= from && afterAll(words, at, this.wording.closings) === words.length),
    );
    const said = this.text
      .slice(words[from - 1]?.end ?? 0, end?.start)
      .trim()
      .replace(/^[:=,]\s*/, '');
    // A full stop with none before it ends the sentence, not the value.
    return (end ? said.replace(/,$/, '') : said.replace(/^([^.]*)\.$/, '$1')).replace(
      /^["“„«]([^"“”«»]*)["”“»]\.?$/,
      '$1',
    );
  }
}
