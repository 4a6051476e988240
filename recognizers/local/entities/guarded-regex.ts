import { type Context, createContext, Script } from 'node:vm';
import type { Span } from '../text/tokenize.js';

export const REGEX_TIME_LIMIT_MS = 20;
const ATTEMPTS = 5;

let sandbox: Context | undefined;
const script = new Script('search()');

/**
 * The non-empty matches, or `undefined` if the search ran out of time. A script's timeout is the only way to
 * interrupt an expression that backtracks without end.
 */
export function searchWithinLimit(regex: RegExp, text: string): Span[] | undefined {
  sandbox ??= createContext();
  sandbox.search = (): Span[] =>
    [...text.matchAll(regex)]
      .filter(([match]) => match !== '')
      .map(({ index, 0: match }) => ({ start: index, end: index + match.length }));
  const before = process.cpuUsage();
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    try {
      return script.runInContext(sandbox, { timeout: REGEX_TIME_LIMIT_MS }) as Span[];
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      // The limit is by the clock, so a harmless search can miss it while the process waits for a core.
      if (attempt > 0 && process.cpuUsage(before).user > REGEX_TIME_LIMIT_MS * 1000) break;
    }
  }
  return undefined;
}
