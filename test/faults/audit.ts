import type { StepCall } from './service.js';

/** One conversation: how many orders the bot acknowledged in full, and every text that came back. */
export interface History {
  id: string;
  user: string;
  orders: number;
  texts: string[];
}

export const messagesOf = (order: number) => [`order o${order}`, `item${order}`, `${order + 100}`];

const repliesTo = (order: number) => [
  `o${order} opened ${2 * order - 1}`,
  `o${order} what?`,
  `o${order} charging for item${order}`,
  `o${order} earned point`,
  `o${order} how many?`,
  `o${order} closed ${2 * order} with ${order + 100}`,
];

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const numbersIn = (texts: string[], pattern: RegExp) =>
  texts.flatMap((text) => pattern.exec(text)?.slice(1) ?? []).map(Number);
const sorted = (numbers: number[]) => numbers.toSorted((a, b) => a - b);
const isReminder = (text: string) => text.startsWith('reminder ');

/**
 * Compares what happened with what the acknowledged messages must lead to. A send may be repeated, but a
 * turn or timer that took effect twice shows as a new text, since each carries a stored count.
 */
export function audit(histories: History[], steps: StepCall[]) {
  const problems: string[] = [];
  function check(what: string, found: unknown[], expected: unknown[]) {
    const at = [...expected, undefined].findIndex((value, index) => found[index] !== value);
    if (at >= 0)
      problems.push(`${what}: at ${at} expected ${String(expected[at])}, found ${String(found[at])}`);
  }

  let doubledSends = 0;
  let doubledSteps = 0;
  for (const { id, user, orders, texts } of histories) {
    const distinct = [...new Set(texts)];
    // A reminder rightly asks the open question again.
    doubledSends += texts.filter(
      (text, at) => texts.indexOf(text) < at && !(text.endsWith('?') && isReminder(texts[at - 1]!)),
    ).length;

    const theirs = histories.filter((other) => other.user === user);
    const points = theirs.reduce((sum, other) => sum + other.orders, 0);
    check(
      `${id}, replies`,
      distinct.filter((text) => !isReminder(text)).map((text) => text.replace(/(?<=point) \d+$/, '')),
      [...upTo(orders).flatMap(repliesTo), `totals ${2 * orders} ${orders} ${points}`],
    );
    check(`${id}, timers' counts`, numbersIn(distinct, /^reminder (\d+)/), upTo(orders));
    check(`${id}, timers`, sorted(numbersIn(distinct, /^reminder \d+ of o(\d+)/)), upTo(orders));
    if (theirs[0]!.id === id) {
      const earned = theirs.flatMap((other) => numbersIn([...new Set(other.texts)], /point (\d+)/));
      check(`${user}, points`, sorted(earned), upTo(points));
    }

    const calls = steps.filter(({ conversation }) => conversation === id);
    const names = [...new Map(calls.map(({ key, name }) => [key, name])).values()];
    doubledSteps += calls.length - names.length;
    check(
      `${id}, steps by key`,
      names.sort(),
      upTo(orders)
        .flatMap((order) => [`charge o${order}`, `remind o${order}`])
        .sort(),
    );
  }
  const owners = new Set(steps.map(({ conversation, key }) => `${conversation} ${key}`));
  if (owners.size !== new Set(steps.map(({ key }) => key)).size)
    problems.push('Two conversations share a step key.');
  return { problems, doubledSends, doubledSteps };
}
