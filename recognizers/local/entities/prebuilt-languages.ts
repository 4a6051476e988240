import type { Model } from '../../models/model.js';
import { conventionsOf } from '../../prebuilt/conventions.js';
import { readsWordsOf } from '../../prebuilt/extractors.js';
import { languageOf } from '../text/language.js';
import { tokenize } from '../text/tokenize.js';
import type { Warn } from '../warn.js';

/** An entity of the model, and the type that finds it. */
export interface Prebuilt {
  name: string;
  type: string;
}

// In a language that they have no rules for, prebuilt entities fall back on the English ones. That finds "12"
// and "3/4/2026" but not "domani", and nothing in a result shows what was missed.

export function checkLocale(prebuilt: Prebuilt[], locale: string, warn: Warn): void {
  const { language } = conventionsOf(locale);
  const names = prebuilt.filter(({ type }) => !readsWordsOf(type, language)).map(({ name }) => `"${name}"`);
  if (names.length === 0) return;
  warn(
    `In the language "${language}", only digits and English words are found as ${[...new Set(names)].join(', ')}. Use a list or labelled examples for its own words.`,
  );
}

const SAMPLE = 200;

export function checkModelLanguage({ culture, utterances }: Model, prebuilt: Prebuilt[], warn: Warn): void {
  if (culture !== undefined) return checkLocale(prebuilt, culture, warn);
  // Addresses and phone numbers are alike in every language.
  if (prebuilt.every(({ type }) => readsWordsOf(type, 'und'))) return;
  const sample = utterances.slice(0, SAMPLE).map(({ text }) => ({ tokens: tokenize(text) }));
  const { isEnglish, functionWords } = languageOf(sample);
  if (isEnglish || functionWords.size === 0) return;
  warn(
    'The examples are not in English, but the model names no culture: without a locale, prebuilt entities are looked for in English.',
  );
}
