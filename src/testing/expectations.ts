import { inspect, isDeepStrictEqual } from 'node:util';
import { labelled } from './log.js';
import { showReply, type TestReply } from './replies.js';

/** A reply's whole text, a pattern for it, or the parts of the reply that matter. */
export type ExpectedReply =
  | string
  | RegExp
  | {
      text?: string | RegExp;
      buttons?: readonly string[];
      /** Some text on its cards. */
      card?: string | RegExp;
      to?: string;
    };

export interface Expectation {
  shown: string;
  matches(reply: TestReply): boolean;
  /** Says what is wrong with a reply that looks the same. */
  hint?(reply: TestReply): string | undefined;
}

export function expectation(expected: ExpectedReply): Expectation {
  const parts = typeof expected === 'string' || expected instanceof RegExp ? { text: expected } : expected;
  const { text, buttons, card, to, ...rest } = parts;
  if (Array.isArray(expected) || typeof expected === 'function' || Object.keys(rest).length > 0) {
    throw new TypeError(
      `An expected reply is text, a RegExp or { text, buttons, card, to }, not ${inspect(expected)}.`,
    );
  }
  const finds = (pattern: string | RegExp, within: string): boolean =>
    typeof pattern === 'string' ? within.includes(pattern) : within.search(pattern) >= 0;
  return {
    shown: typeof expected === 'string' ? expected : inspect(expected, { breakLength: Infinity }),
    matches: (reply) =>
      (text === undefined || (typeof text === 'string' ? reply.text === text : finds(text, reply.text))) &&
      (buttons === undefined || isDeepStrictEqual(reply.buttons, buttons)) &&
      (card === undefined || (reply.card !== undefined && finds(card, reply.card))) &&
      (to === undefined || reply.to === to),
    hint: (reply) => (to === undefined || reply.to === to ? undefined : `It went to ${reply.to}.`),
  };
}

/** Each reply that is not as expected, beside what was. Nothing when all are. */
export function mismatches(expected: Expectation[], actual: TestReply[]): string | undefined {
  const length = Math.max(expected.length, actual.length);
  const blocks = Array.from({ length }, (_, index) => {
    const [wanted, reply] = [expected[index], actual[index]];
    if (wanted && reply && wanted.matches(reply)) return [];
    return [
      `Reply ${index + 1} is ${!reply ? 'missing' : wanted ? 'not as expected' : 'one too many'}.`,
      labelled('  expected: ', wanted?.shown ?? '(no reply)'),
      labelled('  actual:   ', reply ? showReply(reply) : '(no reply)'),
      (reply && wanted?.hint?.(reply)) ?? [],
    ].flat();
  });
  return blocks.flat().join('\n') || undefined;
}
