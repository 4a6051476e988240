import type { Entity, RecognizeOptions } from '../recognizer.js';
import { conventionsOf, zoneOf } from './conventions.js';
import { extractors, type PrebuiltType } from './extractors.js';
import { PrebuiltThread } from './thread.js';

/** What CLU accepted, and twice what LUIS did. */
const maxLength = 1000;
/** The libraries' time grows with the square of the count of numbers, and every conversation shares their thread. */
const maxWords = 120;

/** Text without these cannot hold the type, and need not wait for the thread. */
const signs: Partial<Record<PrebuiltType, RegExp>> = {
  email: /@/,
  url: /\S\.\S|:\/\//,
  phonenumber: /\p{Nd}/u,
};

const thread = new PrebuiltThread(30_000);

export const isPrebuiltType = (type: string): type is PrebuiltType => Object.hasOwn(extractors, type);

function shorten(text: string): string {
  const words = [...text.slice(0, maxLength).matchAll(/\p{L}+|\p{N}+/gu)];
  const limit = words[maxWords]?.index ?? maxLength;
  // Half a number or address would be a wrong one, so what the limit falls in goes too.
  const cut = text.length > limit ? text.slice(0, limit + 1).replace(/[!-~]+$/, '') : text;
  return cut.slice(0, limit);
}

/**
 * Finds LUIS's prebuilt entities in the first 1,000 characters and 120 words, in the order of the text.
 * Unknown types are ignored.
 */
export async function findPrebuilt(
  types: readonly string[],
  text: string,
  { locale, now = new Date(), timeZone, signal }: RecognizeOptions = {},
): Promise<Entity[]> {
  signal?.throwIfAborted();
  const start = shorten(text);
  const wanted = [...new Set(types)]
    .filter(isPrebuiltType)
    .filter((type) => (signs[type] ?? /\S/).test(start));
  if (wanted.length === 0) return [];

  const wallClock = now.getTime() + zoneOf(timeZone).offset(now.getTime()) * 60_000;
  return thread.run({ types: wanted, text: start, conventions: conventionsOf(locale), wallClock }, signal);
}
