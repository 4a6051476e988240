import { describe, expect, it } from 'vitest';
import { audit, type History } from './audit.js';

const TEXTS = [
  'o1 opened 1, what?',
  'o1 charging for item1',
  'o1 point 1, how many v1?',
  'reminder 1 of o1 v1',
  'o1 point 1, how many v1?',
  'o1 point 1, how many v2?',
  'o1 closed 2 with 101',
  'totals 2 1 1',
];
const charge = { name: 'charge o1', key: 'a' };
const remind = { name: 'remind o1', key: 'b' };
const sound: History = { id: 'c', user: 'u', orders: 1, texts: TEXTS, steps: [charge, remind] };

/** With the text at that place replaced by these. */
const swap = (at: number, ...texts: string[]) => ({ texts: TEXTS.toSpliced(at, 1, ...texts) });

function findings(change: Partial<History>) {
  const { tally, problems } = audit([{ ...sound, ...change }]);
  const counts = Object.entries(tally).flatMap(([kind, { lost, doubled }]) => [
    ...(lost > 0 ? [`${lost} ${kind} lost`] : []),
    ...(doubled > 0 ? [`${doubled} ${kind} doubled`] : []),
  ]);
  return { counts, fails: problems.length > 0 };
}

describe('the audit', () => {
  it.each<[string, Partial<History>, string[]]>([
    ['a question repeated after a reminder, and by a newer release', {}, []],
    ['a send that went twice', swap(1, TEXTS[1]!, TEXTS[1]!), ['1 sends doubled']],
    ['a step that ran again under its key', { steps: [charge, charge, remind] }, ['1 steps doubled']],
  ])('allows %s', (_, change, counts) => {
    expect(findings(change)).toEqual({ counts, fails: false });
  });

  it.each<[string, Partial<History>, string[]]>([
    ['a lost send', swap(1), ['1 sends lost']],
    [
      'a lost message',
      { texts: [...TEXTS.slice(0, 6), 'totals 1 1 1'] },
      ['1 messages lost', '1 updates lost', '1 sends lost'],
    ],
    ['a message taken again', swap(6, TEXTS[6]!, 'unexpected 101'), ['1 messages doubled']],
    ['a doubled update', swap(7, 'totals 2 1 2'), ['1 updates doubled']],
    [
      'a lost update that a doubled one hides',
      swap(6, 'o1 closed 1 with 101'),
      ['1 updates lost', '1 updates doubled'],
    ],
    ['a lost reminder', { texts: TEXTS.toSpliced(3, 2) }, ['1 reminders lost', '1 sends lost']],
    [
      'a doubled reminder',
      swap(7, 'reminder 2 of o1 v1', 'totals 2 2 1'),
      ['1 updates doubled', '1 reminders doubled'],
    ],
    ['a lost step', { steps: [remind] }, ['1 step keys lost', '1 steps lost']],
    [
      'a second key',
      { steps: [charge, { ...charge, key: 'c' }, remind] },
      ['1 step keys doubled', '1 steps doubled'],
    ],
    ['a shared key', { steps: [charge, { ...remind, key: charge.key }] }, []],
    ['a step that runs in a loop', { steps: [...Array(50).fill(charge), remind] }, ['49 steps doubled']],
    ['replies out of order', { texts: [TEXTS[1]!, ...TEXTS.toSpliced(1, 1)] }, []],
  ])('catches %s', (_, change, counts) => {
    expect(findings(change)).toEqual({ counts, fails: true });
  });

  it('allows a claim only its one ask, decision and payment', () => {
    const [decided, paid] = ['c1 decided false 1', 'c1 paid c1 2'];
    const question = 'approve a c1 as 1?';
    const problemsOf = (texts: string[], questions = [question]) =>
      audit([], [{ id: 'a', claims: 1, texts, questions }]).problems;
    expect(problemsOf([decided, decided, paid], [question, question])).toEqual([]);
    expect(problemsOf([decided, paid], [question, 'approve a c1 as 2?'])).toEqual(['asks doubled: a, c1']);
    expect(problemsOf([decided, 'c1 decided false 2', paid])).toEqual(['decisions doubled: a, c1']);
    expect(problemsOf(['c1 decided true 1', paid])).toContain('decisions lost: a, c1');
    expect(problemsOf([decided, 'c1 paid c0 2'])).toContain('events lost: a, c1');
  });
});
