import { parentPort } from 'node:worker_threads';
import type { Entity } from '../recognizer.js';
import { withAsciiDigits, type Conventions } from './conventions.js';
import { extractors, type Extractor, type PrebuiltType } from './extractors.js';
import type { Match } from './match.js';
import { useUtcDates } from './utc-date.js';

export interface Job {
  types: PrebuiltType[];
  text: string;
  conventions: Conventions;
  /** The user's wall clock, as if it were UTC. */
  wallClock: number;
}

/** The libraries count offsets after lower-casing, which makes "İ" longer. */
const prepare = (text: string): string => withAsciiDigits(text).replaceAll('İ', 'I').replace(/\s/g, ' ');

/** A match's offsets may take in the spaces around it, or be off by them: its text is what can be trusted. */
function locate(match: Match, lowerCase: string): { start: number; end: number } {
  const text = match.text.trim().toLowerCase();
  const near = [0, 1, -1, 2, -2].find(
    (by) => match.start + by >= 0 && lowerCase.startsWith(text, match.start + by),
  );
  const start = Math.max(0, match.start + (near ?? 0));
  return { start, end: Math.min(start + text.length, lowerCase.length) };
}

function extract({ types, text, conventions }: Job): Entity[] {
  const prepared = prepare(text);
  return types
    .flatMap((entity) => {
      const extractor: Extractor = extractors[entity];
      return extractor.find(prepared, conventions).map((match) => {
        const { start, end } = locate(match, prepared.toLowerCase());
        const found = text.slice(start, end);
        return { entity, text: found, start, end, value: extractor.value(match, found), score: 1 };
      });
    })
    .filter(({ text, value }) => text !== '' && value !== undefined)
    .sort((a, b) => a.start - b.start || b.end - a.end);
}

let wallClock = 0;
useUtcDates(() => wallClock);

parentPort?.on('message', (job: Job) => {
  wallClock = job.wallClock;
  parentPort?.postMessage(extract(job));
});
